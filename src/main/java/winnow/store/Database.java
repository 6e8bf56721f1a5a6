package winnow.store;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import winnow.model.TextFiles;
import winnow.model.folder.Bystanders;
import winnow.problem.InputException;
import winnow.study.StorageException;

/**
 * One SQLite file, held exclusively. It is not changed until the first write; from then on it keeps
 * a write-ahead log, which survives a kill and a power cut, and is folded back in on closing. The
 * first write also brings an older format up to date.
 */
final class Database implements AutoCloseable {
  /** "WNOW". */
  static final int APPLICATION_ID = 0x574e4f57;

  static final int FORMAT = 2;

  /** What turns each format into the next, from the first on. */
  private static final List<List<String>> MIGRATIONS =
      List.of(List.of(StoredJournal.SEVERAL_OUTPUTS, StoredPoints.SCHEMA));

  private static final int HEADER_BYTES = 100;
  private static final int VERSION_OFFSET = 60;
  private static final int APPLICATION_OFFSET = 68;
  private static final long CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(2);

  /**
   * Closing any handle on a file drops this process's lock on it, so an open one must not be
   * touched again.
   */
  private static final Set<Path> OPEN = Bystanders.openResults();

  /** Reads one row. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException, IOException;
  }

  private final Path file;
  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private int format = FORMAT;
  private boolean writing;
  private boolean closed;
  private long lastCheckpoint;

  private Database(Path file, Connection connection) {
    this.file = file;
    this.connection = connection;
  }

  /** Makes a file of the current format with some tables. */
  static Database create(Path file, List<String> schema) throws IOException {
    Database database = null;
    try {
      database = new Database(file, connect(file));
      // No log: the file is about to be moved, and must be whole by itself.
      database.writing = true;
      database.plain(
          "PRAGMA application_id = " + APPLICATION_ID, "PRAGMA user_version = " + FORMAT);
      database.plain(schema.toArray(String[]::new));
      return database;
    } catch (SQLException e) {
      if (database != null) {
        database.close();
      }
      throw new IOException(DatabaseFaults.cause(e), e);
    }
  }

  /**
   * Opens and checks a file.
   *
   * @throws InputException if it is not a results file, is damaged, newer or in use, or cannot be
   *     read here
   */
  static Database open(Path given) {
    Path file = claim(given);
    Database database = null;
    try {
      checkHeader(file);
      database = new Database(file, connect(file));
      if (Files.isWritable(file)) {
        database.plain("BEGIN EXCLUSIVE", "COMMIT");
      }
      if (!database.query("PRAGMA quick_check(1)", row -> row.getString(1)).equals(List.of("ok"))) {
        throw damaged(file, new IOException("integrity check"));
      }
      // After a kill the log may hold a later format than the header shows.
      database.format = database.query("PRAGMA user_version", row -> row.getInt(1)).get(0);
      checkFormat(file, database.format);
      return database;
    } catch (SQLException | InputException e) {
      if (database != null) {
        database.close();
      }
      OPEN.remove(file);
      throw e instanceof SQLException failed ? unreadable(file, failed) : (InputException) e;
    }
  }

  /** Throws if any Winnow has the file open; then clears away what a killed one left beside it. */
  static void release(Path existing) {
    Path file = claim(existing);
    try (Connection probe = connect(file);
        Statement statement = probe.createStatement()) {
      statement.execute("BEGIN EXCLUSIVE");
    } catch (SQLException e) {
      if (DatabaseFaults.isLocked(e)) {
        throw inUse(file);
      }
    } finally {
      OPEN.remove(file);
    }
  }

  static InputException damaged(Path file, Exception cause) {
    return new InputException(
        file + " is damaged and cannot be read. It was left untouched; restore it from a copy.",
        cause);
  }

  Path file() {
    return file;
  }

  synchronized int format() {
    return format;
  }

  synchronized <T> List<T> query(String sql, Row<T> reader, @Nullable Object... values) {
    try (ResultSet rows = prepare(sql, values).executeQuery()) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(reader.read(rows));
      }
      return all;
    } catch (SQLException e) {
      statements.remove(sql);
      throw unreadable(file, e);
    } catch (InvalidPathException e) {
      throw outOfReach(
          file,
          "its study's folder has a name that this system cannot use. For accents, use a UTF-8"
              + " locale",
          e);
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  /** Runs one change as a transaction of its own. */
  synchronized void update(String sql, @Nullable Object... values) {
    try {
      if (!writing) {
        migrate();
        plain("PRAGMA journal_mode = WAL", "PRAGMA synchronous = NORMAL");
        writing = true;
        lastCheckpoint = System.nanoTime();
      }
      prepare(sql, values).executeUpdate();
      if (System.nanoTime() - lastCheckpoint > CHECKPOINT_NANOS) {
        plain("PRAGMA wal_checkpoint(PASSIVE)");
        lastCheckpoint = System.nanoTime();
      }
    } catch (SQLException e) {
      statements.remove(sql);
      throw new StorageException(
          "Cannot write to "
              + file
              + ": "
              + DatabaseFaults.cause(e)
              + (DatabaseFaults.isDamage(e)
                  ? ". Restore it from a copy."
                  : ". What it already holds is safe; resume it once that is mended."),
          e);
    }
  }

  /** Writes a compact copy to a file that does not exist yet. */
  synchronized void copyTo(Path target) throws IOException {
    try {
      prepare("VACUUM INTO ?", target.toString()).execute();
    } catch (SQLException e) {
      throw new IOException(DatabaseFaults.cause(e), e);
    }
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (connection) {
      forgetStatements();
      if (writing) {
        plain("PRAGMA journal_mode = DELETE");
      }
    } catch (SQLException e) {
      // On a full disk the log stays beside the file, and the next opening reads it.
      Logger.getLogger(Database.class.getName())
          .log(Level.FINE, "Could not fold the log into " + file, e);
    } finally {
      writing = false;
      OPEN.remove(file);
    }
  }

  /**
   * One transaction changes the tables and the number, so an interruption leaves the old format
   * whole.
   */
  private void migrate() throws SQLException {
    if (format == FORMAT) {
      return;
    }
    plain("BEGIN");
    try {
      for (List<String> migration : MIGRATIONS.subList(format - 1, FORMAT - 1)) {
        plain(migration.toArray(String[]::new));
      }
      plain("PRAGMA user_version = " + FORMAT, "COMMIT");
    } catch (SQLException e) {
      rollBack(e);
      throw e;
    }
    format = FORMAT;
    forgetStatements();
  }

  private void rollBack(SQLException cause) {
    try {
      plain("ROLLBACK");
    } catch (SQLException doneAlready) {
      cause.addSuppressed(doneAlready);
    }
  }

  private void forgetStatements() throws SQLException {
    for (PreparedStatement statement : statements.values()) {
      statement.close();
    }
    statements.clear();
  }

  private PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private void plain(String... commands) throws SQLException {
    for (String command : commands) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(command);
      }
    }
  }

  private static Connection connect(Path file) throws SQLException {
    DatabaseFaults.loadLibrary();
    SQLiteConfig config = new SQLiteConfig();
    config.setLockingMode(SQLiteConfig.LockingMode.EXCLUSIVE);
    config.setBusyTimeout(200);
    config.setGetGeneratedKeys(false);
    return config.createConnection(url(file.toUri()));
  }

  /**
   * As a URI, a name with "?" or "#" stays a name. SQLite refuses a host in one, so the server of a
   * Windows network path goes at the start of the path.
   */
  static String url(URI file) {
    String server = file.getRawAuthority() == null ? "" : "//" + file.getRawAuthority();
    return "jdbc:sqlite:file://" + server + file.getRawPath();
  }

  private static Path claim(Path given) {
    try {
      Path file = given.toRealPath();
      if (!OPEN.add(file)) {
        throw inUse(file);
      }
      return file;
    } catch (IOException e) {
      throw new InputException("Cannot open " + given + ": " + TextFiles.reason(e) + ".", e);
    }
  }

  private static void checkHeader(Path file) {
    byte[] header;
    try (InputStream in = Files.newInputStream(file)) {
      header = in.readNBytes(HEADER_BYTES);
    } catch (IOException e) {
      throw new InputException("Cannot open " + file + ": " + TextFiles.reason(e) + ".", e);
    }
    if (header.length < HEADER_BYTES
        || ByteBuffer.wrap(header).getInt(APPLICATION_OFFSET) != APPLICATION_ID) {
      throw new InputException(
          file + " is not a Winnow results file, or it is damaged. It was left untouched.");
    }
    checkFormat(file, ByteBuffer.wrap(header).getInt(VERSION_OFFSET));
  }

  private static void checkFormat(Path file, int format) {
    if (format < 1) {
      throw damaged(file, new IOException("format " + format));
    }
    if (format > FORMAT) {
      throw new InputException(
          file
              + " comes from a newer Winnow (format "
              + format
              + "; this one reads "
              + FORMAT
              + "). It was left untouched.");
    }
  }

  private static InputException inUse(Path file) {
    return new InputException(
        file
            + " is in use by another Winnow, or another screen of this one. Close it there first.");
  }

  private static InputException unreadable(Path file, SQLException e) {
    if (DatabaseFaults.isLocked(e)) {
      return inUse(file);
    }
    return DatabaseFaults.isDamage(e)
        ? damaged(file, e)
        : outOfReach(
            file,
            DatabaseFaults.whyUnreadable(
                e, Files.isWritable(file) && Files.isWritable(file.resolveSibling("."))),
            e);
  }

  private static InputException outOfReach(Path file, String why, Exception e) {
    return new InputException(
        "Cannot read " + file + ": " + why + ". Keep the file: this is no fault in it.", e);
  }
}
