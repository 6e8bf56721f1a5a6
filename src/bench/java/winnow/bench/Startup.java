package winnow.bench;

import java.io.IOException;
import java.nio.file.Files;

/**
 * The time from starting a command, given as the arguments, until X shows Winnow's window. It needs
 * xdotool.
 */
public final class Startup {
  private static final int STARTS = 5;

  private Startup() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    ProcessBuilder winnow = new ProcessBuilder(arguments).inheritIO();
    winnow.environment().put("WINNOW_HOME", Files.createTempDirectory("winnow-bench").toString());
    for (int start = 1; start <= STARTS; start++) {
      long began = System.nanoTime();
      Process process = winnow.start();
      while (process.isAlive()
          && new ProcessBuilder("xdotool", "search", "--onlyvisible", "--name", "Winnow$")
                  .start()
                  .waitFor()
              != 0) {
        Thread.sleep(100);
      }
      Trials.print(
          "Start %d: %s",
          start, process.isAlive() ? (System.nanoTime() - began) / 1_000_000 + " ms" : "failed");
      process.destroy();
      process.waitFor();
    }
  }
}
