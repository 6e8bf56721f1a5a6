package winnow.model.folder;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Remembers enough of recent files to tell appending from rewriting. For one thread at a time. */
final class FileHistory {
  /** How a file was written to. */
  enum Kind {
    /** What it held is still there. */
    APPENDED,
    /** Made or rewritten, and perhaps only ever by one call. */
    WRITTEN,
    /** Made or rewritten, after an earlier call that is now over had done the same. */
    REUSED
  }

  record Change(Path file, Kind kind) {}

  /** Few enough that a name made of a process number is forgotten before the number returns. */
  private static final int REMEMBERED = 2000;

  /** A file that was appended to this often is examined only once in as many times. */
  private static final int PROVEN_LOG = 32;

  private static final int SAMPLED_BYTES = 1024;
  private static final long NEVER = Long.MAX_VALUE;

  /** A file's size and date, and a checksum of its two ends. */
  private record Stamp(long size, FileTime modified, long ends) {}

  private static final class Past {
    private @Nullable Stamp stamp;
    private long firstWritten = NEVER;

    /** How often in a row it has been appended to. */
    private long appends;
  }

  private final Map<Path, Past> files = new LinkedHashMap<>(16, 0.75f, true);

  /** Takes note of files that were there before, as far as there is room. */
  void begin(List<Path> existing) {
    for (Path file : existing.subList(0, Math.min(existing.size(), REMEMBERED))) {
      past(file).stamp = stamp(file);
    }
  }

  /**
   * What a touch did to its file, if anything.
   *
   * @param now the moment, on any clock
   * @param oldestCall the moment at which the oldest call under way began
   */
  Optional<Change> judge(FolderWatch.Touch touch, long now, long oldestCall) {
    Path file = touch.path();
    Past past = past(file);
    if (past.appends > PROVEN_LOG && !touch.created() && past.appends % PROVEN_LOG != 0) {
      past.appends++;
      return Optional.of(new Change(file, Kind.APPENDED));
    }
    if (!touch.created() && Files.isDirectory(file)) {
      return Optional.empty();
    }
    Stamp before = past.stamp;
    Stamp after = stamp(file);
    past.stamp = after;
    boolean grew;
    if (after != null && before != null && !touch.created()) {
      // A log's date moves a moment before its size does.
      if (after.equals(before)
          || (past.appends > 0 && after.size() == before.size() && after.ends() == before.ends())) {
        return Optional.empty();
      }
      grew = after.size() > before.size() && ends(file, before.size()) == before.ends();
    } else {
      grew = after != null && before == null && past.firstWritten == NEVER && isLog(file);
    }
    past.appends = grew ? past.appends + 1 : 0;
    if (grew) {
      return Optional.of(new Change(file, Kind.APPENDED));
    }
    past.firstWritten = Math.min(past.firstWritten, now);
    return Optional.of(
        new Change(file, past.firstWritten < oldestCall ? Kind.REUSED : Kind.WRITTEN));
  }

  private Past past(Path file) {
    if (files.size() == REMEMBERED && !files.containsKey(file)) {
      files.remove(files.keySet().iterator().next());
    }
    return files.computeIfAbsent(file, unknown -> new Past());
  }

  /** A log may begin at any time, such as with the first warning. */
  private static boolean isLog(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".log");
  }

  private static @Nullable Stamp stamp(Path file) {
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      return found.isRegularFile()
          ? new Stamp(found.size(), found.lastModifiedTime(), ends(file, found.size()))
          : null;
    } catch (IOException gone) {
      return null;
    }
  }

  /** A checksum of both ends of a file's first bytes, or -1 if it has fewer. */
  private static long ends(Path file, long length) {
    byte[] sample = new byte[(int) Math.min(SAMPLED_BYTES, length)];
    CRC32 sum = new CRC32();
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      for (long from : new long[] {0, length - sample.length}) {
        in.seek(from);
        in.readFully(sample);
        sum.update(sample);
      }
      return sum.getValue();
    } catch (IOException shorterOrGone) {
      return -1;
    }
  }
}
