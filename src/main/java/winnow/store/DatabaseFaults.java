package winnow.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import org.sqlite.SQLiteJDBCLoader;
import winnow.model.TextFiles;

/** Tells damage to a results file from trouble around it, and puts that trouble in words. */
final class DatabaseFaults {
  private static final String TEMPORARY_FOLDER = "org.sqlite.tmpdir";

  private DatabaseFaults() {}

  /** Loads SQLite's native library, which is first unpacked into the temporary folder. */
  static void loadLibrary() throws SQLException {
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception | LinkageError e) {
      Path folder =
          Path.of(System.getProperty(TEMPORARY_FOLDER, System.getProperty("java.io.tmpdir")));
      throw new SQLException(
          "the database library cannot start from the temporary folder "
              + folder
              + ", because "
              + flaw(folder)
              + ". Mend that folder, or name another with JAVA_TOOL_OPTIONS=-D"
              + (System.getProperty(TEMPORARY_FOLDER) == null ? "java.io.tmpdir" : TEMPORARY_FOLDER)
              + "=FOLDER",
          e);
    }
  }

  /** Whether the file's own bytes are at fault. */
  static boolean isDamage(SQLException e) {
    return is(e, SQLiteErrorCode.SQLITE_CORRUPT)
        || is(e, SQLiteErrorCode.SQLITE_NOTADB)
        || (is(e, SQLiteErrorCode.SQLITE_ERROR)
            && String.valueOf(e.getMessage()).matches("(?s).*no such (table|column).*"));
  }

  static boolean isLocked(SQLException e) {
    return is(e, SQLiteErrorCode.SQLITE_BUSY);
  }

  /**
   * Why a file cannot be read. SQLite reports a lock that a read-only file cannot take as a fault
   * of the drive.
   */
  static String whyUnreadable(SQLException e, boolean isWritable) {
    boolean needsToWrite =
        is(e, SQLiteErrorCode.SQLITE_READONLY)
            || is(e, SQLiteErrorCode.SQLITE_CANTOPEN)
            || (e instanceof SQLiteException failed
                && failed.getResultCode() == SQLiteErrorCode.SQLITE_IOERR_LOCK);
    return needsToWrite && !isWritable
        ? "it or its folder is read-only, and its run was not closed, so it must be written to"
            + " before it can be read. Copy it to a folder that you can write to, with the -wal"
            + " file beside it if there is one"
        : cause(e);
  }

  /** The cause as a clause, such as "the disk is full". */
  static String cause(SQLException e) {
    if (!(e instanceof SQLiteException failed)) {
      return String.valueOf(e.getMessage());
    }
    return switch (failed.getResultCode()) {
      case SQLITE_IOERR_LOCK, SQLITE_IOERR_RDLOCK, SQLITE_IOERR_UNLOCK ->
          "its drive cannot lock files, as on some network shares. Use a local disk";
      case SQLITE_IOERR_READ, SQLITE_IOERR_SHORT_READ, SQLITE_IOERR_FSTAT ->
          "its drive did not answer, or is failing";
      case SQLITE_IOERR_GETTEMPPATH -> "there is no temporary folder that can be written";
      case SQLITE_NOMEM, SQLITE_IOERR_NOMEM -> "there is not enough memory";
      case SQLITE_READONLY_DBMOVED -> "it was moved or deleted while it was open";
      case SQLITE_FULL -> "the disk is full";
      default -> generalCause(e);
    };
  }

  private static String generalCause(SQLException e) {
    if (isDamage(e)) {
      return "the file is damaged";
    }
    if (is(e, SQLiteErrorCode.SQLITE_IOERR)) {
      return "the disk is full or failing, or the file has reached a limit on its size";
    }
    if (is(e, SQLiteErrorCode.SQLITE_READONLY) || is(e, SQLiteErrorCode.SQLITE_PERM)) {
      return "the file or its folder cannot be written";
    }
    return is(e, SQLiteErrorCode.SQLITE_CANTOPEN)
        ? "the file, or the log (-wal or -journal) that goes beside it, cannot be opened. Check"
            + " that its folder can be written, and that its path is under 500 characters"
        : String.valueOf(e.getMessage());
  }

  private static String flaw(Path folder) {
    if (!Files.isDirectory(folder)) {
      return Files.exists(folder) ? "it is not a folder" : "it does not exist";
    }
    try {
      Files.delete(Files.createTempFile(folder, "winnow", null));
      return "it is full or allows no programs (noexec), or the library does not suit this system";
    } catch (IOException e) {
      return "it cannot be written (" + TextFiles.reason(e) + ")";
    }
  }

  private static boolean is(SQLException e, SQLiteErrorCode code) {
    return (e.getErrorCode() & 0xff) == code.code;
  }
}
