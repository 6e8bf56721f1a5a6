package winnow.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** Reads text with "\n" for every line end, and without byte-order or end-of-file marks. */
final class PlainReader extends Reader {
  /** Old Windows tools end a file with Ctrl-Z. */
  private static final char END_OF_FILE = '\u001a';

  private static final char BYTE_ORDER = '\ufeff';

  private final Reader in;
  private final char[] buffer = new char[8192];
  private int at;
  private int end;
  private int returns;

  PlainReader(InputStream bytes, Charset charset) {
    in = new InputStreamReader(bytes, charset);
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && (hasMore() || returns > 0)) {
      boolean more = at < end;
      char next = more ? buffer[at] : ' ';
      if (next == '\r' || next == BYTE_ORDER || next == END_OF_FILE) {
        returns += next == '\r' ? 1 : 0;
        at++;
      } else if (returns > 0 && next != '\n') {
        // Carriage returns are line ends of their own unless a line feed follows them.
        target[offset + count++] = '\n';
        returns--;
      } else {
        target[offset + count++] = next;
        returns = 0;
        at++;
      }
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private boolean hasMore() throws IOException {
    if (at == end) {
      at = 0;
      end = Math.max(0, in.read(buffer));
    }
    return at < end;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
