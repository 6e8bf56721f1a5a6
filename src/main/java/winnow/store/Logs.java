package winnow.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.logging.ErrorManager;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Sends all logging, that of libraries too, to a file, so that the console stays quiet. */
public final class Logs {
  private static final long LARGEST_BYTES = 2 << 20;

  private Logs() {}

  public static Path file(Home home) {
    return home.folder().resolve("winnow.log");
  }

  public static void install(Home home) {
    LogManager.getLogManager().reset();
    Logger.getLogger("")
        .addHandler(
            new Handler() {
              @Override
              public synchronized void publish(LogRecord entry) {
                // JavaFX complains of being on the class path, where it works as well.
                if (String.valueOf(entry.getMessage())
                    .startsWith("Unsupported JavaFX configuration")) {
                  return;
                }
                try {
                  Files.createDirectories(home.folder());
                  Path file = file(home);
                  if (file.toFile().length() > LARGEST_BYTES) {
                    Files.move(
                        file,
                        file.resolveSibling("winnow.log.1"),
                        StandardCopyOption.REPLACE_EXISTING);
                  }
                  Files.writeString(
                      file,
                      new SimpleFormatter().format(entry),
                      StandardOpenOption.CREATE,
                      StandardOpenOption.APPEND);
                } catch (IOException e) {
                  reportError("Cannot write the log", null, ErrorManager.WRITE_FAILURE);
                }
              }

              @Override
              public void flush() {}

              @Override
              public void close() {}
            });
  }
}
