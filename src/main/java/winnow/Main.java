package winnow;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import winnow.cli.Cli;
import winnow.store.Home;
import winnow.store.Logs;
import winnow.ui.Launcher;

/**
 * Starts the command line or the window. It does not extend JavaFX's Application, so it runs from
 * the class path.
 */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Home home = Home.usual();
    Logs.install(home);
    Cli cli = new Cli(writer(System.out), writer(System.err), home, file -> Launcher.open(file));
    System.exit(cli.execute(arguments));
  }

  private static PrintWriter writer(PrintStream stream) {
    // Java falls back to ASCII when no locale is set, though nearly every such terminal reads
    // UTF-8.
    Charset usual =
        Charset.forName(
            System.getProperty(
                "sun.stdout.encoding", System.getProperty("native.encoding", "UTF-8")));
    return new PrintWriter(
        stream, true, usual.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : usual);
  }
}
