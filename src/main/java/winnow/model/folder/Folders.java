package winnow.model.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Looks into folders that may change, or vanish, while it does. */
final class Folders {
  /** Each costs a watch, of which Linux may give a user as few as 8,192. */
  static final int MOST_WATCHED = 2000;

  private static final int MOST_ENTRIES = 20_000;
  private static final Path HOME = real(Path.of(System.getProperty("user.home")));

  private Folders() {}

  /**
   * The files and folders under a root that are worth watching, nearest first.
   *
   * @param beforeListing is given each folder, the root included, before it is read
   */
  static List<Path> survey(Path root, Consumer<Path> beforeListing) {
    List<Path> found = new ArrayList<>();
    Set<Path> visited = new HashSet<>();
    Deque<Path> folders = new ArrayDeque<>(List.of(root));
    while (!folders.isEmpty() && visited.size() < MOST_WATCHED) {
      Path folder = folders.removeFirst();
      if (visited.add(real(folder))) {
        beforeListing.accept(folder);
        for (Path entry : found.size() < MOST_ENTRIES ? children(folder) : List.<Path>of()) {
          if (Bystanders.isWatched(entry) && !isSettings(entry)) {
            found.add(entry);
            if (Files.isDirectory(entry)) {
              folders.add(entry);
            }
          }
        }
      }
    }
    return found;
  }

  /** Whether all sorts of other programs write in a folder. */
  static boolean isPublic(Path folder) {
    return folder.equals(HOME) || folder.equals(Temporary.root()) || folder.getParent() == null;
  }

  /** What a folder holds; nothing if it cannot be read. */
  static List<Path> children(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException | UncheckedIOException goneOrClosedToUs) {
      return List.of();
    }
  }

  /** A path without links, if it exists. */
  static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize();
    }
  }

  /** Other programs are for ever rewriting what they keep in the user's home folder. */
  static boolean isSettings(Path entry) {
    return HOME.equals(entry.getParent())
        && String.valueOf(entry.getFileName()).matches("\\..*|Library|AppData");
  }
}
