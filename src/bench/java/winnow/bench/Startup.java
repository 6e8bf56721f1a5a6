package winnow.bench;

import java.awt.AWTException;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import winnow.Fixtures;
import winnow.stats.Quantiles;

/**
 * The time from starting a command, given as the arguments, until Winnow's window is drawn. It
 * needs a display of its own.
 */
public final class Startup {
  private static final int STARTS = 9;

  /** Between the cards of the light theme. A window that is not yet drawn is plain white. */
  private static final int BACKGROUND = 0xfff6f8fa;

  private Startup() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, AWTException {
    ProcessBuilder winnow = new ProcessBuilder(arguments).inheritIO();
    winnow.environment().put("WINNOW_HOME", Files.createTempDirectory("winnow-bench").toString());
    Robot robot = new Robot();
    double[] seconds = new double[STARTS];
    for (int start = 0; start < STARTS; start++) {
      Fixtures.await("an empty screen", () -> !isDrawn(robot));
      long began = System.nanoTime();
      Process process = winnow.start();
      while (!isDrawn(robot)) {
        if (process.waitFor(25, TimeUnit.MILLISECONDS)) {
          throw new IllegalStateException("Winnow ended without a window");
        }
      }
      seconds[start] = (double) (System.nanoTime() - began) / 1e9;
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    Trials.print(
        "Drawn after %.2f s (median of %d starts; %.2f to %.2f)",
        Quantiles.median(seconds), STARTS, Quantiles.of(seconds, 0), Quantiles.of(seconds, 1));
  }

  private static boolean isDrawn(Robot robot) {
    Dimension screen = Toolkit.getDefaultToolkit().getScreenSize();
    int[] row =
        robot
            .createScreenCapture(new Rectangle(0, screen.height / 2, screen.width, 1))
            .getRGB(0, 0, screen.width, 1, null, 0, screen.width);
    return Arrays.stream(row).anyMatch(pixel -> pixel == BACKGROUND);
  }
}
