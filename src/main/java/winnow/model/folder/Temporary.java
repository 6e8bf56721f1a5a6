package winnow.model.folder;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Folders in the system's temporary folder, which do not outlive Winnow unless they are kept. */
public final class Temporary {
  private static final String PREFIX = "winnow-";
  private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();
  private static final Path ROOT = Folders.real(Path.of(System.getProperty("java.io.tmpdir")));

  private Temporary() {}

  /** A new, empty folder that only this user can enter. */
  public static Path create() throws IOException {
    Path folder = Files.createTempDirectory(ROOT, PREFIX);
    IN_USE.add(folder);
    return folder;
  }

  /** Deletes a file, or a folder with all that it holds, as far as it can. No link is followed. */
  public static void delete(Path path) {
    File file = path.toFile();
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      file.setReadable(true);
      file.setWritable(true);
      file.setExecutable(true);
      Folders.children(path).forEach(Temporary::delete);
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException readOnlyOnWindows) {
      file.delete();
    }
    IN_USE.remove(path);
  }

  /** Deletes every folder that is not kept. For when Winnow quits, once its programs have ended. */
  public static void deleteAll() {
    IN_USE.forEach(Temporary::delete);
  }

  static void keep(Path folder) {
    IN_USE.remove(folder);
  }

  /** Gives a folder a name that it has not had before. */
  static Path rename(Path folder) throws IOException {
    Path renamed = create();
    Files.delete(renamed);
    Files.move(folder, renamed);
    IN_USE.remove(folder);
    return renamed;
  }

  static Path root() {
    return ROOT;
  }

  /** Whether this Winnow or another made a folder. */
  static boolean isOurs(Path path) {
    return ROOT.equals(path.getParent())
        && String.valueOf(path.getFileName()).matches(PREFIX + "\\d+");
  }
}
