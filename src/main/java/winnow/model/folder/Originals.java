package winnow.model.folder;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.stats.Figures;

/**
 * The files of a study's folder that go into a private folder. Nothing in a copy leads back to
 * them: a link within the folder becomes a link within the copy, and any other becomes a copy of
 * its target.
 */
final class Originals {
  static final int MOST_MEGABYTES = 1024;
  static final int MOST_ENTRIES = 20_000;

  /** What takes about as long to copy as starting a program does. */
  private static final long SMALL_BYTES = 8 << 20;

  private static final int SMALL_ENTRIES = 100;

  private enum Kind {
    FOLDER,
    FILE,
    LINK
  }

  private final Path root;
  private final Map<Path, Kind> entries = new LinkedHashMap<>();
  private long bytes;

  /**
   * Lists a folder.
   *
   * @throws InputException if it is too large to copy
   */
  Originals(Path folder) {
    root = Folders.real(folder);
    if (!Files.isDirectory(root)) {
      throw new InputException("There is no folder " + root + ".");
    }
    list(root, new HashSet<>(Set.of(root)));
  }

  /** Whether a used copy is better repaired than made again. */
  boolean isLarge() {
    return bytes > SMALL_BYTES || entries.size() > SMALL_ENTRIES;
  }

  /** Fills in what a folder lacks of these, and notes how each new entry looks. */
  void copyInto(Path copy, Map<Path, Object> looks) throws IOException {
    for (Map.Entry<Path, Kind> entry : entries.entrySet()) {
      Path name = entry.getKey();
      if (!looks.containsKey(name) && copy(root.resolve(name), entry.getValue(), copy)) {
        looks.put(name, look(copy.resolve(name)));
      }
    }
  }

  /**
   * Deletes from a used copy all that a call added or changed, and returns the looks of the rest.
   */
  static Map<Path, Object> weed(Path copy, Map<Path, Object> looks) throws IOException {
    Map<Path, Object> intact = new HashMap<>();
    weed(copy, copy, looks, intact);
    return intact;
  }

  private static void weed(
      Path copy, Path folder, Map<Path, Object> looks, Map<Path, Object> intact)
      throws IOException {
    for (Path entry : Folders.children(folder)) {
      Path name = copy.relativize(entry);
      Object look = look(entry);
      if (!look.equals(looks.get(name))) {
        Temporary.delete(entry);
      } else {
        intact.put(name, look);
        if (look == Kind.FOLDER) {
          weed(copy, entry, looks, intact);
        }
      }
    }
  }

  /** Something that changes when a file does. No program can set the ctime of Unix back. */
  private static Object look(Path entry) throws IOException {
    if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
      return Kind.FOLDER;
    }
    boolean unix = entry.getFileSystem().supportedFileAttributeViews().contains("unix");
    return Files.readAttributes(
        entry,
        unix ? "unix:size,lastModifiedTime,ctime,mode" : "size,lastModifiedTime,creationTime",
        LinkOption.NOFOLLOW_LINKS);
  }

  /** False if the original has gone, or is one that the program could not read either. */
  private boolean copy(Path original, Kind kind, Path copy) throws IOException {
    Path target = copy.resolve(root.relativize(original));
    try {
      switch (kind) {
        case FOLDER -> Files.createDirectory(target);
        case FILE -> Files.copy(original, target, StandardCopyOption.COPY_ATTRIBUTES);
        case LINK -> {
          Path inside = copy.resolve(root.relativize(original.toRealPath()));
          Path way = target.resolveSibling(".").normalize().relativize(inside);
          Files.createSymbolicLink(target, way.toString().isEmpty() ? Path.of(".") : way);
        }
      }
      return true;
    } catch (NoSuchFileException | AccessDeniedException unusable) {
      return false;
    }
  }

  private void list(Path folder, Set<Path> ancestors) {
    for (Path entry : Folders.children(folder)) {
      if (!Bystanders.isCopied(entry) || !Files.exists(entry)) {
        continue;
      }
      Path real = Folders.real(entry);
      if (Files.isSymbolicLink(entry) && real.startsWith(root)) {
        add(entry, Kind.LINK);
      } else if (Files.isRegularFile(entry) && Bystanders.isCopied(real)) {
        bytes += entry.toFile().length();
        add(entry, Kind.FILE);
      } else if (Files.isDirectory(entry) && ancestors.add(real)) {
        add(entry, Kind.FOLDER);
        list(entry, ancestors);
        ancestors.remove(real);
      }
    }
  }

  private void add(Path entry, Kind kind) {
    Path name = root.relativize(entry);
    entries.put(name, kind);
    if (entries.size() > MOST_ENTRIES || bytes > (long) MOST_MEGABYTES << 20) {
      throw new InputException(
          "With isolate, each call gets a copy of the folder "
              + root
              + ", which is too large: "
              + Names.quote(name.getName(0).toString())
              + " takes it beyond "
              + (entries.size() > MOST_ENTRIES
                  ? Figures.count(MOST_ENTRIES, "file")
                  : Figures.count(MOST_MEGABYTES) + " MB")
              + ". Give the study a folder of its own, and let the program read large files from"
              + " elsewhere by their absolute paths.");
    }
  }
}
