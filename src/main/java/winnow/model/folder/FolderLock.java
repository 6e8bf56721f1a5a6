package winnow.model.folder;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Makes Winnows that share a folder, such as workers on one disk, take turns in it. The lock is a
 * file there, which exists only while it is held. For one thread at a time.
 */
final class FolderLock {
  private static final Logger LOG = Logger.getLogger(FolderLock.class.getName());

  private final Path file;
  private @Nullable FileChannel held;
  private volatile boolean company;

  FolderLock(Path folder) {
    file = folder.resolve(".winnow-turn");
  }

  /** Waits for the lock. A folder that cannot be locked, being read-only, needs none. */
  void acquire() throws InterruptedException {
    try {
      while (held == null) {
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
          if (channel.tryLock() == null) {
            company = true;
            channel.lock();
          }
          held = channel.size() == 0 ? channel : null;
        } finally {
          if (held == null) {
            channel.close();
          }
        }
      }
    } catch (IOException e) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      LOG.log(Level.FINE, "Could not lock " + file, e);
    }
  }

  void release() {
    if (held == null) {
      return;
    }
    // A channel does nothing for a thread that has been interrupted.
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = held) {
      Files.delete(file);
      // Tells whoever waits on this file that it is no longer the one in the folder.
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      LOG.log(Level.FINE, "Could not remove " + file, e);
    } finally {
      held = null;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Takes note if another Winnow holds the lock. Call it only while this one does not. */
  void lookForCompany() {
    if (file.toFile().exists()) {
      company = true;
    }
  }

  /** Whether another Winnow has been met in the folder. */
  boolean hasCompany() {
    return company;
  }
}
