package winnow.model.program;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Ends whole process trees: on request, and when Winnow quits. */
final class ProcessTrees {
  /** Every process that a child starts inherits this variable, so orphans can be found too. */
  private static final String MARK = "WINNOW_PROCESS";

  private static final String PREFIX = UUID.randomUUID() + "-";
  private static final AtomicLong COUNTER = new AtomicLong();
  private static final Map<Process, String> LIVE = new ConcurrentHashMap<>();
  private static final int SWEEPS = 3;
  private static volatile boolean quitting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(ProcessTrees::endAll, "winnow-end-processes"));
  }

  private ProcessTrees() {}

  static Process start(ProcessBuilder builder) throws IOException {
    String mark = PREFIX + COUNTER.incrementAndGet() + ".";
    builder.environment().put(MARK, mark);
    Process process = builder.start();
    LIVE.put(process, mark);
    if (quitting) {
      end(process);
    }
    return process;
  }

  /** Forgets a process that ended by itself. */
  static void release(Process process) {
    LIVE.remove(process);
  }

  static void end(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    String mark = LIVE.remove(process);
    if (mark != null) {
      endMarked(mark);
    }
  }

  /**
   * A process that died because Winnow is quitting has not failed, so its caller must not report
   * back.
   */
  static void holdIfQuitting() throws InterruptedException {
    if (quitting) {
      Thread.sleep(Long.MAX_VALUE);
    }
  }

  private static void endAll() {
    quitting = true;
    LIVE.keySet().forEach(ProcessTrees::end);
    endMarked(PREFIX);
  }

  /** Only Linux shows other processes' variables; elsewhere an orphan escapes. */
  private static void endMarked(String mark) {
    // A process can start another between being listed and being ended.
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      List<ProcessHandle> marked =
          ProcessHandle.allProcesses().filter(process -> carries(process, mark)).toList();
      if (marked.isEmpty()) {
        return;
      }
      marked.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static boolean carries(ProcessHandle process, String mark) {
    // A stream, unlike a channel, still reads on a thread that has been interrupted.
    try (InputStream variables = new FileInputStream("/proc/" + process.pid() + "/environ")) {
      return new String(variables.readAllBytes(), StandardCharsets.ISO_8859_1)
          .contains(MARK + "=" + mark);
    } catch (IOException goneOrNotOurs) {
      return false;
    }
  }
}
