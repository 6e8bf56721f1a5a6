package winnow.model.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winnow.model.TextFiles;
import winnow.problem.Failure;
import winnow.problem.InputException;
import winnow.problem.SimulationException;

/**
 * Hands out temporary copies of a study's folder. A large one is copied once for each call that
 * runs at a time, and from then on repaired and renamed. Thread-safe.
 */
public final class PrivateFolders {
  private static final int FAILURES_KEPT = 10;
  private static final int LARGE_FAILURES_KEPT = 2;

  /** A private folder. */
  public static final class Copy {
    private final Path path;
    private final Map<Path, Object> looks;
    private final boolean large;

    private Copy(Path path, Map<Path, Object> looks, boolean large) {
      this.path = path;
      this.looks = looks;
      this.large = large;
    }

    public Path path() {
      return path;
    }
  }

  private final Path folder;
  private final Deque<Copy> spare = new ArrayDeque<>();
  private final Deque<Path> kept = new ArrayDeque<>();
  private @Nullable Originals originals;
  private boolean closed;

  /** The folder is not read before the first copy is taken. */
  public PrivateFolders(Path folder) {
    this.folder = folder;
  }

  /** A folder that holds the study's files as they were, and nothing else. */
  public Copy take() throws SimulationException, InterruptedException {
    Path path = null;
    try {
      Originals files = originals();
      Copy used = takeSpare();
      path = used == null ? Temporary.create() : used.path;
      Map<Path, Object> looks = used == null ? new HashMap<>() : Originals.weed(path, used.looks);
      files.copyInto(path, looks);
      return new Copy(path, looks, files.isLarge());
    } catch (InputException e) {
      throw new SimulationException(new Failure(String.valueOf(e.getMessage()), "", true));
    } catch (IOException e) {
      if (path != null) {
        Temporary.delete(path);
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      throw new SimulationException(
          new Failure(
              "Cannot make a private folder in "
                  + Temporary.root()
                  + ": "
                  + TextFiles.reason(e)
                  + ". Make room there, or name another folder with -Djava.io.tmpdir.",
              "",
              true));
    }
  }

  /** Removes a folder that is no longer needed. */
  public void discard(Copy copy) {
    if (!copy.large || !keepSpare(copy)) {
      Temporary.delete(copy.path);
    }
  }

  /** Leaves the folder of a failure for the user to inspect, in place of the oldest. */
  public synchronized void keep(Copy copy) {
    Temporary.keep(copy.path);
    kept.add(copy.path);
    if (kept.size() > (copy.large ? LARGE_FAILURES_KEPT : FAILURES_KEPT)) {
      Temporary.delete(kept.remove());
    }
  }

  public synchronized void close() {
    closed = true;
    spare.forEach(copy -> Temporary.delete(copy.path));
    spare.clear();
  }

  private synchronized Originals originals() {
    if (originals == null) {
      originals = new Originals(folder);
    }
    return originals;
  }

  private synchronized @Nullable Copy takeSpare() {
    return spare.poll();
  }

  private synchronized boolean keepSpare(Copy copy) {
    try {
      return !closed && spare.add(new Copy(Temporary.rename(copy.path), copy.looks, true));
    } catch (IOException stillInUse) {
      return false;
    }
  }
}
