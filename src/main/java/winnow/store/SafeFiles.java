package winnow.store;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import winnow.model.TextFiles;
import winnow.study.StorageException;

/** Writes files so that a failure never harms an earlier one. */
public final class SafeFiles {
  /** Fills a file that does not exist yet. */
  public interface Writer {
    void write(Path temporary) throws IOException;
  }

  private SafeFiles() {}

  /**
   * Writes beside the target, then moves the finished file into its place.
   *
   * @throws StorageException if that fails
   */
  public static void replace(Path file, Writer writer) {
    Path temporary = file.toAbsolutePath().resolveSibling(".winnow-" + UUID.randomUUID() + ".tmp");
    try {
      if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      }
      if (Files.exists(file) && !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      if (!Files.isDirectory(Objects.requireNonNull(temporary.getParent()))) {
        throw new IOException("its folder does not exist");
      }
      writer.write(temporary);
      try (FileChannel written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(
          temporary, Files.exists(file) ? file.toRealPath() : file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new StorageException(
          "Cannot write " + file + ": " + TextFiles.reason(e) + ". Any earlier file is unchanged.",
          e);
    } finally {
      temporary.toFile().delete();
    }
  }

  /** A name that is safe on every system, made from the user's text. */
  public static String fileName(String text) {
    String safe = text.replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
    // Java cannot open a name that the system's encoding lacks, as under the C locale.
    if (!Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"))
        .newEncoder()
        .canEncode(safe)) {
      safe = safe.replaceAll("[^A-Za-z0-9-]", "_");
    }
    return safe.isEmpty()
        ? "untitled"
        : safe.substring(
            0, safe.offsetByCodePoints(0, Math.min(60, safe.codePointCount(0, safe.length()))));
  }

  /** The way from one folder to another, with forward slashes; absolute if they share no root. */
  static String relative(Path from, Path to) {
    return (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to)
        .toString()
        .replace(File.separatorChar, '/');
  }
}
