package dev.trefoil.connectors.queue;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/**
 * A connection to the SQLite file of an embedded queue. The stored format is a promise to users,
 * and docs/queues.md defines it: every later release must open a file of version 1.
 */
final class QueueFile implements AutoCloseable {
  /** "TRFQ" */
  private static final int APPLICATION_ID = 0x54524651;

  private static final int VERSION = 1;
  private static final int MIN_PAGE_SIZE = 512;
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String FOREIGN = "this file is not a Trefoil queue, so it is left as it is";

  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE messages (id INTEGER PRIMARY KEY AUTOINCREMENT,"
              + " pushed_at INTEGER NOT NULL, holder INTEGER, body BLOB NOT NULL)",
          "CREATE INDEX messages_by_holder ON messages (holder)",
          "CREATE TABLE consumers (id INTEGER PRIMARY KEY)",
          "PRAGMA application_id = " + APPLICATION_ID,
          "PRAGMA user_version = " + VERSION);

  private final String name;
  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();
  private boolean syncs = true;

  /** What a transaction does. */
  interface Work<T> {
    T run() throws SQLException, IOException;
  }

  private QueueFile(String name, Connection connection) {
    this.name = name;
    this.connection = connection;
  }

  /** Opens the queue, or makes one where there is no file or an empty one. */
  static QueueFile open(Path path) throws SQLException, IOException {
    String name = path.toString();
    if (Files.exists(path)) {
      if (!Files.isRegularFile(path)) {
        throw new QueueException(name, "this is a folder or a device, and a queue is a file");
      }
      // SQLite would take a file of one byte for an empty one, and overwrite it.
      long size = Files.size(path);
      if (size > 0 && size < MIN_PAGE_SIZE) {
        throw new QueueException(name, FOREIGN);
      }
    }
    Files.createDirectories(requireNonNull(path.getParent()));
    SqliteLibrary.load();
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout((int) PATIENCE.toMillis());
    config.setGetGeneratedKeys(false);
    // As a URI, so that a question mark in the path is no list of options.
    QueueFile file = new QueueFile(name, config.createConnection("jdbc:sqlite:" + path.toUri()));
    try {
      file.prepareForUse();
      return file;
    } catch (SQLException | IOException e) {
      file.close();
      throw e;
    }
  }

  private void prepareForUse() throws SQLException, IOException {
    execute("PRAGMA synchronous = FULL");
    // On macOS a plain sync stops at the drive's cache. Other systems ignore this.
    execute("PRAGMA fullfsync = ON");
    if (isBlank()) {
      execute("PRAGMA auto_vacuum = FULL");
      transaction(
          true,
          () -> {
            for (String statement : isBlank() ? SCHEMA : List.<String>of()) {
              execute(statement);
            }
            return true;
          });
    }
    useWriteAheadLog();
    execute("PRAGMA journal_size_limit = " + Message.MAX_SIZE);
  }

  /** Whether nothing was ever stored. Whatever else is not a queue of this version is refused. */
  private boolean isBlank() throws SQLException, QueueException {
    String query =
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master)"
            + " FROM pragma_application_id, pragma_user_version";
    try (ResultSet header = statement(query).executeQuery()) {
      header.next();
      int application = header.getInt(1);
      int version = header.getInt(2);
      if (application == 0 && version == 0 && header.getInt(3) == 0) {
        return true;
      }
      if (application != APPLICATION_ID || version < 1) {
        throw new QueueException(name, FOREIGN);
      }
      if (version > VERSION) {
        throw new QueueException(
            name,
            "this queue has format version "
                + version
                + ", and this Trefoil knows only version "
                + VERSION
                + "; open it with a newer Trefoil");
      }
      return false;
    }
  }

  /** Unlike other statements, this one can fail at once when another process uses the file. */
  private void useWriteAheadLog() throws SQLException {
    long start = System.nanoTime();
    while (true) {
      try {
        execute("PRAGMA journal_mode = WAL");
        return;
      } catch (SQLException e) {
        if (!is(e, SQLiteErrorCode.SQLITE_BUSY) || System.nanoTime() - start > PATIENCE.toNanos()) {
          throw e;
        }
        LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
      }
    }
  }

  /**
   * Does all of the work or none, while no other connection writes.
   *
   * @param durable whether it must survive a loss of power, which costs a sync
   */
  <T> T transaction(boolean durable, Work<T> work) throws SQLException, IOException {
    if (durable != syncs) {
      execute("PRAGMA synchronous = " + (durable ? "FULL" : "NORMAL"));
      syncs = durable;
    }
    update("BEGIN IMMEDIATE");
    try {
      T result = work.run();
      update("COMMIT");
      return result;
    } catch (Throwable failure) {
      try {
        execute("ROLLBACK");
      } catch (SQLException rolledBackAlready) {
        failure.addSuppressed(rolledBackAlready);
      }
      throw failure;
    }
  }

  /** A statement that stays open with the connection, with its first parameters set. */
  PreparedStatement statement(String sql, long... parameters) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < parameters.length; i++) {
      statement.setLong(i + 1, parameters[i]);
    }
    return statement;
  }

  void update(String sql, long... parameters) throws SQLException {
    statement(sql, parameters).executeUpdate();
  }

  /** The first column of a query. */
  List<Long> numbers(String sql, long... parameters) throws SQLException {
    List<Long> numbers = new ArrayList<>();
    try (ResultSet rows = statement(sql, parameters).executeQuery()) {
      while (rows.next()) {
        numbers.add(rows.getLong(1));
      }
    }
    return numbers;
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Only a file that is no sound queue, or that the user may not write, is the user's mistake. */
  static QueueException failure(Path path, SQLException cause) {
    Path folder = requireNonNull(path.getParent());
    boolean forbidden =
        !Files.isWritable(folder) || (Files.exists(path) && !Files.isWritable(path));
    if (is(cause, SQLiteErrorCode.SQLITE_CANTOPEN) && !forbidden) {
      return QueueException.outage(
          path.toString(), "the queue's file cannot be opened; are too many files open?", cause);
    }
    return Stream.of(
                SQLiteErrorCode.SQLITE_NOTADB,
                SQLiteErrorCode.SQLITE_CORRUPT,
                SQLiteErrorCode.SQLITE_READONLY,
                SQLiteErrorCode.SQLITE_CANTOPEN)
            .anyMatch(code -> is(cause, code))
        ? new QueueException(path.toString(), reason(cause), cause)
        : QueueException.outage(path.toString(), reason(cause), cause);
  }

  /** A failure in users' words. */
  private static String reason(SQLException failure) {
    if (is(failure, SQLiteErrorCode.SQLITE_NOTADB)) {
      return FOREIGN;
    }
    if (is(failure, SQLiteErrorCode.SQLITE_BUSY)) {
      return "another process has kept the queue locked for " + PATIENCE.toSeconds() + " seconds";
    }
    if (is(failure, SQLiteErrorCode.SQLITE_CORRUPT)) {
      return "the queue's file is damaged";
    }
    if (is(failure, SQLiteErrorCode.SQLITE_FULL)) {
      return "the disk is full";
    }
    if (is(failure, SQLiteErrorCode.SQLITE_READONLY)
        || is(failure, SQLiteErrorCode.SQLITE_CANTOPEN)) {
      return "the queue's file or its folder cannot be written";
    }
    return String.valueOf(failure.getMessage());
  }

  private static boolean is(SQLException failure, SQLiteErrorCode code) {
    return (failure.getErrorCode() & 0xff) == code.code;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
