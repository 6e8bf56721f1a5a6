package winnow.model.folder;

import java.util.concurrent.ScheduledThreadPoolExecutor;

/** The one thread on which this package does things later. */
final class Timers {
  static final ScheduledThreadPoolExecutor CLOCK =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            Thread thread = new Thread(task, "winnow-folders");
            thread.setDaemon(true);
            return thread;
          });

  private Timers() {}
}
