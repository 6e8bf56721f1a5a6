package winnow.model.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import winnow.model.folder.FileHistory.Change;

/**
 * A folder that calls run in: it admits them, together or alone, and tells each what was written
 * while it ran. All problems and runs with one folder have the same. Thread-safe.
 */
final class SharedFolder {
  /** Whom a call cannot share the folder with. */
  enum Need {
    NOBODY,
    SAME_SEED,
    /** Any other call of this Winnow. */
    THIS_WINNOW,
    /** Any other call of this Winnow, and those of others that must also be alone. */
    EVERY_WINNOW;

    boolean isAlone() {
      return this == THIS_WINNOW || this == EVERY_WINNOW;
    }
  }

  private static final Map<Path, SharedFolder> OPEN = new HashMap<>();
  private static final int MOST_CHANGES = 50_000;

  private final Path path;
  private final FolderWatch watch;
  private final FolderLock lock;
  private final FileHistory history = new FileHistory();
  private final Set<Path> roots = new HashSet<>();
  private final List<Turn> waiting = new ArrayList<>();
  private final List<Turn> running = new ArrayList<>();
  private long moment;
  private int users;

  private SharedFolder(Path path, FolderWatch watch) {
    this.path = path;
    this.watch = watch;
    lock = new FolderLock(path);
  }

  /** The folder at a path, to be closed once for each time that it is opened. */
  static SharedFolder open(Path folder, Supplier<FolderWatch> watch) {
    synchronized (OPEN) {
      SharedFolder shared =
          OPEN.computeIfAbsent(Folders.real(folder), real -> new SharedFolder(real, watch.get()));
      shared.users++;
      return shared;
    }
  }

  void close() {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(path);
        watch.close();
      }
    }
  }

  /** Watches a folder, which may be this one, unless it does already. */
  synchronized void include(Path root) {
    Path real = Folders.real(root);
    if (roots.stream().noneMatch(real::startsWith)) {
      roots.add(real);
      history.begin(watch.include(real));
    }
  }

  /** A file's name as the program would write it. */
  String nameOf(Path file) {
    return file.startsWith(path) && !file.equals(path)
        ? path.relativize(file).toString()
        : file.toString();
  }

  /**
   * Waits for a call's turn, in order of arrival.
   *
   * @param need is asked again and again, since the call ahead may change it
   */
  Turn enter(int seed, Supplier<Need> need) throws InterruptedException {
    Turn turn = new Turn(seed, need);
    boolean entered = false;
    try {
      if (admit(turn).isAlone()) {
        turn.clearTheWay();
      }
      entered = true;
      return turn;
    } finally {
      if (!entered) {
        turn.close();
      }
    }
  }

  private synchronized Need admit(Turn turn) throws InterruptedException {
    waiting.add(turn);
    turn.need = turn.wanted.get();
    while (!mayStart(turn)) {
      wait();
      turn.need = turn.wanted.get();
    }
    waiting.remove(turn);
    if (running.isEmpty()) {
      handOutChanges();
    }
    turn.overlapped = !running.isEmpty();
    running.forEach(other -> other.overlapped = true);
    turn.began = ++moment;
    running.add(turn);
    if (!waiting.isEmpty()) {
      notifyAll();
    }
    return turn.need;
  }

  private boolean mayStart(Turn turn) {
    List<Turn> ahead = waiting.subList(0, waiting.indexOf(turn));
    if (turn.need.isAlone()) {
      return running.isEmpty() && ahead.isEmpty();
    }
    if (turn.need == Need.SAME_SEED
        && running.stream().anyMatch(other -> other.seed == turn.seed)) {
      turn.waitedForSeed = true;
      return false;
    }
    return (running.isEmpty() || !running.get(0).need.isAlone())
        && ahead.stream().noneMatch(other -> other.wanted.get().isAlone());
  }

  private void handOutChanges() {
    long oldest = running.isEmpty() ? 0 : running.get(0).began;
    for (FolderWatch.Touch touch : watch.touches()) {
      Optional<Change> change = history.judge(touch, ++moment, oldest);
      for (Turn turn : running) {
        if (turn.changes.size() < MOST_CHANGES) {
          change.ifPresent(turn.changes::add);
        }
      }
    }
  }

  /** One call's stay in the folder. */
  final class Turn implements AutoCloseable {
    private final int seed;
    private final Supplier<Need> wanted;
    private final Set<Change> changes = new LinkedHashSet<>();
    private Need need = Need.NOBODY;
    private long began;
    private boolean overlapped;
    private boolean waitedForSeed;

    private Turn(int seed, Supplier<Need> wanted) {
      this.seed = seed;
      this.wanted = wanted;
    }

    /**
     * What has been written since the turn began, by whomever.
     *
     * @param complete whether to wait for the very latest changes
     */
    List<Change> changes(boolean complete) throws InterruptedException {
      synchronized (SharedFolder.this) {
        if (complete) {
          watch.catchUp();
          if (running.stream().noneMatch(turn -> turn.need.isAlone())) {
            lock.lookForCompany();
          }
        }
        handOutChanges();
        return List.copyOf(changes);
      }
    }

    /** Whether other calls are kept out. */
    boolean isAlone() {
      synchronized (SharedFolder.this) {
        return need.isAlone() && running.contains(this);
      }
    }

    /** Whether another call may have been in the folder at the same time. */
    boolean overlapped() {
      synchronized (SharedFolder.this) {
        return overlapped || (!need.isAlone() && lock.hasCompany());
      }
    }

    boolean waitedForSeed() {
      synchronized (SharedFolder.this) {
        return waitedForSeed;
      }
    }

    /** Stops keeping others out, if it still does, and if what has been written allows it. */
    void shareIf(Predicate<List<Change>> harmless) throws InterruptedException {
      synchronized (SharedFolder.this) {
        if (isAlone() && harmless.test(changes(true))) {
          share();
        }
      }
    }

    private void share() {
      synchronized (SharedFolder.this) {
        if (isAlone()) {
          lock.release();
          need = Need.NOBODY;
        }
        SharedFolder.this.notifyAll();
      }
    }

    @Override
    public void close() {
      synchronized (SharedFolder.this) {
        share();
        running.remove(this);
        waiting.remove(this);
      }
    }

    /** Waits for other Winnows, and forgets what they wrote. */
    private void clearTheWay() throws InterruptedException {
      if (need == Need.EVERY_WINNOW) {
        lock.acquire();
      }
      synchronized (SharedFolder.this) {
        watch.catchUp();
        handOutChanges();
        changes.clear();
      }
    }
  }
}
