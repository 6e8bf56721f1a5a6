package winnow.algebra;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets a search be stopped in the middle of a long computation. */
public final class Checkpoints {
  /** Matrices up to this size are done within milliseconds, and are not worth a check. */
  private static final int SMALL = 150;

  private static final long POLL_MILLIS = 20;
  private static final ThreadLocal<Runnable> CHECK = ThreadLocal.withInitial(() -> () -> {});

  private Checkpoints() {}

  /** Does some work, during which {@code check} is run now and then, and may end it by throwing. */
  public static void during(Runnable work, Runnable check) {
    Runnable outer = CHECK.get();
    CHECK.set(check);
    try {
      work.run();
    } finally {
      CHECK.set(outer);
    }
  }

  /** Runs this thread's check, if it has one. */
  public static void pass() {
    CHECK.get().run();
  }

  /** The same, in a loop over the rows of a matrix of some size. */
  public static void pass(int size) {
    if (size > SMALL) {
      pass();
    }
  }

  /**
   * For a library's work on a matrix, which passes no checkpoint: a stop leaves it to end unheeded.
   */
  static <T> T around(int size, Supplier<T> work) {
    if (size <= SMALL) {
      return work.get();
    }
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(
            work,
            task -> {
              Thread thread = new Thread(task, "winnow-algebra");
              thread.setDaemon(true);
              thread.start();
            });
    while (!result
        .copy()
        .handle((value, thrown) -> true)
        .completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS)
        .join()) {
      pass();
    }
    return result.join();
  }
}
