package winnow.model.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Tells which files in some folders have been written to. For one thread at a time. */
interface FolderWatch extends AutoCloseable {
  /**
   * A file or folder that was written to, and may be gone again.
   *
   * @param created whether it was made anew, perhaps in place of another
   */
  record Touch(Path path, boolean created) {}

  /** The best watch that this system offers. */
  static FolderWatch open() {
    try {
      return Notices.open();
    } catch (IOException unavailable) {
      return new Listings();
    }
  }

  /** Begins to watch a folder and those within it, and returns what they hold. */
  List<Path> include(Path root);

  /** Waits until all that has happened so far would be in the next {@link #touches}. */
  void catchUp() throws InterruptedException;

  /** What has been written to since the last time. */
  List<Touch> touches();

  @Override
  void close();
}
