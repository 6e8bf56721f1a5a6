package winnow.model.folder;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Files that lie in a study's folder, but are no part of its simulation. */
public final class Bystanders {
  private static final Set<Path> OPEN_RESULTS = ConcurrentHashMap.newKeySet();
  private static final Set<Path> HOMES = ConcurrentHashMap.newKeySet();

  private static final Pattern JOURNAL = Pattern.compile("-(wal|shm|journal)$");
  private static final Pattern NOT_COPIED =
      Pattern.compile("(?is).*\\.winnow(-wal|-shm|-journal)?|\\.winnow-.*|\\.(git|hg|svn)");

  /** Caches that are safe to share, what editors leave, and what only people read. */
  private static final Pattern NOT_WATCHED =
      Pattern.compile(
          "(?is)__pycache__|\\.(idea|vscode|ipynb_checkpoints|DS_Store)|\\.nfs\\w+|4913|.*~|[.]?#.*"
              + "|(\\.~lock|~\\$|\\.goutputstream).*|.*\\.(sw[m-x]|png|svg|pdf|html|md|docx|ipynb)");

  private Bystanders() {}

  /**
   * The real paths of the results files that this process has open, whatever their names, for the
   * store to add and remove. Merely reading one would drop the process's lock on it.
   */
  public static Set<Path> openResults() {
    return OPEN_RESULTS;
  }

  /** Names Winnow's own folder, by its real path. */
  public static void addHome(Path folder) {
    HOMES.add(folder);
  }

  /** Whether a file or folder belongs in a private folder. */
  static boolean isCopied(Path path) {
    String name = String.valueOf(path.getFileName());
    return !NOT_COPIED.matcher(name).matches()
        && !HOMES.contains(path)
        && !OPEN_RESULTS.contains(path.resolveSibling(JOURNAL.matcher(name).replaceFirst("")))
        && !Temporary.isOurs(path);
  }

  /** Whether a change to a file or folder could be one that another call reads. */
  static boolean isWatched(Path path) {
    return isCopied(path) && !NOT_WATCHED.matcher(String.valueOf(path.getFileName())).matches();
  }
}
