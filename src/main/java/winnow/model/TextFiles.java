package winnow.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import winnow.problem.InputException;
import winnow.problem.Names;

/** Reads text files however they were saved. */
public final class TextFiles {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int SNIFFED = 400;

  private TextFiles() {}

  /** A path that a user wrote, perhaps on Windows, made absolute. */
  public static Path resolve(Path folder, String written) {
    try {
      Path path = folder.resolve(written);
      return (Files.exists(path) ? path : folder.resolve(written.replace('\\', '/')))
          .toAbsolutePath()
          .normalize();
    } catch (InvalidPathException e) {
      throw new InputException(
          Names.quote(written)
              + " is not a path that this system can use. For accents, use a UTF-8 locale.",
          e);
    }
  }

  /**
   * The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with "\n" for every line end.
   *
   * @throws InputException if it is missing, unreadable, too large or not text
   */
  public static String read(Path file, int mostMegabytes) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder, not a file.");
    }
    int limit = mostMegabytes << 20;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new InputException(file + " is larger than the limit of " + mostMegabytes + " MB.");
      }
      String text = decode(bytes);
      if (text.indexOf('\0') >= 0) {
        throw new InputException(
            file + " is not a text file. If it is a spreadsheet, save it as CSV.");
      }
      // Old Windows tools end a file with Ctrl-Z.
      return text.replace("\ufeff", "").replace("\u001a", "").replaceAll("\r+\n|\r", "\n");
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + reason(e) + ".", e);
    }
  }

  /** Why a file operation failed, in words. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission was denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    return String.valueOf(
        e instanceof FileSystemException failed ? failed.getReason() : e.getMessage());
  }

  private static String decode(byte[] bytes) {
    int head = bytes.length < 4 ? 1 : ByteBuffer.wrap(bytes).getInt();
    if (head == 0xfffe0000 || head == 0x0000feff) {
      return new String(bytes, Charset.forName("UTF-32"));
    }
    if (head >>> 16 == 0xfffe || head >>> 16 == 0xfeff) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    // Without a mark, UTF-16 shows in the zero byte beside every ASCII character.
    int[] zeros = new int[2];
    int sniffed = Math.min(bytes.length, SNIFFED);
    for (int i = 0; i < sniffed; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > sniffed / 4) {
      return new String(
          bytes, zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, WINDOWS);
    }
  }
}
