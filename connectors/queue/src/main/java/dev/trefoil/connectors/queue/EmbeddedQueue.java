package dev.trefoil.connectors.queue;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.api.NotedSettlement;
import dev.trefoil.connectors.support.ProcessLocks;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.lang.source.IoFailures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The queue in a local file. A consumer marks the messages that it holds with its id, and locks the
 * byte at that offset in a file beside the queue. Whoever can take that lock knows that the
 * consumer is dead, and makes its messages wait again.
 */
final class EmbeddedQueue implements MessageQueue {
  private static final long NOBODY = 0;

  /** So that an id is a valid offset on every system. */
  private static final long ID_LIMIT = 1L << 62;

  private final Path path;
  private @Nullable QueueFile file;
  private @Nullable Path lockFile;
  private long consumer = NOBODY;

  private interface SqlWork<T> {
    T apply(QueueFile file) throws SQLException, IOException;
  }

  EmbeddedQueue(Path path) {
    this.path = path;
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public String place(long id) {
    return path + ", message " + id;
  }

  @Override
  public void push(List<byte[]> bodies) throws QueueException {
    for (byte[] body : bodies) {
      if (body.length > Message.MAX_SIZE) {
        throw new QueueException(
            name(), "a message of " + body.length + " bytes is larger than the limit of 64 MiB");
      }
    }
    write(true, file -> insert(file, bodies));
  }

  private static boolean insert(QueueFile file, List<byte[]> bodies) throws SQLException {
    PreparedStatement insert =
        file.statement(
            "INSERT INTO messages (pushed_at, body) VALUES (?, ?)", Instant.now().toEpochMilli());
    for (byte[] body : bodies) {
      insert.setBytes(2, body);
      insert.executeUpdate();
    }
    return true;
  }

  /** How many messages have been pushed for a commit. */
  long pushedFor(long commit) throws QueueException {
    return write(false, file -> pushedFor(file, commit));
  }

  private static long pushedFor(QueueFile file, long commit) throws SQLException {
    file.update(
        "CREATE TABLE IF NOT EXISTS commits (id INTEGER PRIMARY KEY, pushed INTEGER NOT NULL)");
    return file.numbers("SELECT coalesce(max(pushed), 0) FROM commits WHERE id = ?", commit).get(0);
  }

  /** Pushes the messages of a commit that follow so many, unless another process just has. */
  void pushFor(long commit, long before, List<byte[]> bodies) throws QueueException {
    write(
        true,
        file -> {
          if (pushedFor(file, commit) != before) {
            return false;
          }
          file.update(
              "REPLACE INTO commits (id, pushed) VALUES (?, ?)", commit, before + bodies.size());
          return insert(file, bodies);
        });
  }

  void forget(long commit) throws QueueException {
    write(
        false,
        file -> {
          if (pushedFor(file, commit) > 0) {
            file.update("DELETE FROM commits WHERE id = ?", commit);
          }
          return true;
        });
  }

  /** Ends messages, whoever holds them, if they were pushed by that time. */
  void delete(List<EmbeddedQueueCommitter.IdRange> ids, long pushedBy) throws QueueException {
    if (isMissing()) {
      return;
    }
    write(
        true,
        file -> {
          for (EmbeddedQueueCommitter.IdRange range : ids) {
            file.update(
                "DELETE FROM messages WHERE id BETWEEN ? AND ? AND pushed_at <= ?",
                range.first(),
                range.last(),
                pushedBy);
          }
          return true;
        });
  }

  /** What acknowledges the messages that it holds, after its death too. */
  private CommitAction acknowledgement(QueueFile file) throws SQLException {
    List<EmbeddedQueueCommitter.IdRange> ranges = new ArrayList<>();
    long pushedBy = 0;
    String query = "SELECT id, pushed_at FROM messages WHERE holder = ? ORDER BY id";
    try (ResultSet rows = file.statement(query, consumer).executeQuery()) {
      while (rows.next()) {
        long id = rows.getLong(1);
        int last = ranges.size() - 1;
        long first =
            last >= 0 && ranges.get(last).last() == id - 1 ? ranges.remove(last).first() : id;
        ranges.add(new EmbeddedQueueCommitter.IdRange(first, id));
        pushedBy = Math.max(pushedBy, rows.getLong(2));
      }
    }
    return EmbeddedQueueCommitter.acknowledge(name(), ranges, pushedBy);
  }

  @Override
  public List<Message> take(int max) throws QueueException {
    if (max < 1) {
      throw new IllegalArgumentException("max must be positive, but is " + max);
    }
    if (isMissing()) {
      return List.of();
    }
    // No sync: after a loss of power the holder is dead, so its marks mean nothing.
    return write(
        false,
        file -> {
          releaseTheDead(file);
          List<Message> messages = oldestWaiting(file, max);
          if (!messages.isEmpty()) {
            enrol(file);
            file.update(
                "UPDATE messages SET holder = ? WHERE holder IS NULL AND id <= ?",
                consumer,
                messages.get(messages.size() - 1).id());
          }
          return messages;
        });
  }

  @Override
  public List<Message> peek(int max) throws QueueException {
    return isMissing()
        ? List.of()
        : write(
            false,
            file -> {
              releaseTheDead(file);
              return oldestWaiting(file, max);
            });
  }

  private static List<Message> oldestWaiting(QueueFile file, int max) throws SQLException {
    String query =
        "SELECT id, pushed_at, body FROM messages WHERE holder IS NULL ORDER BY id LIMIT ?";
    List<Message> messages = new ArrayList<>();
    long bytes = 0;
    try (ResultSet rows = file.statement(query, max).executeQuery()) {
      while (bytes < Message.MAX_SIZE && rows.next()) {
        byte[] body = requireNonNullElse(rows.getBytes(3), new byte[0]);
        bytes += body.length;
        messages.add(new Message(rows.getLong(1), Instant.ofEpochMilli(rows.getLong(2)), body));
      }
    }
    return messages;
  }

  /** The lock comes before the row, so a row whose lock is free is always a dead consumer's. */
  private void enrol(QueueFile file) throws SQLException, IOException {
    while (consumer == NOBODY) {
      long id = new SecureRandom().nextLong(1, ID_LIMIT);
      consumer = ProcessLocks.tryAcquire(lockFile(), id) ? id : NOBODY;
    }
    file.update("INSERT OR IGNORE INTO consumers (id) VALUES (?)", consumer);
  }

  private void releaseTheDead(QueueFile file) throws SQLException, IOException {
    for (long other : file.numbers("SELECT id FROM consumers")) {
      if (other != consumer && ProcessLocks.tryAcquire(lockFile(), other)) {
        ProcessLocks.release(lockFile(), other);
        dismiss(file, other, false);
      }
    }
  }

  private static boolean dismiss(QueueFile file, long holder, boolean acknowledges)
      throws SQLException {
    file.update(
        acknowledges
            ? "DELETE FROM messages WHERE holder = ?"
            : "UPDATE messages SET holder = NULL WHERE holder = ?",
        holder);
    file.update("DELETE FROM consumers WHERE id = ?", holder);
    return true;
  }

  @Override
  public void acknowledge(long... ids) throws QueueException {
    if (consumer != NOBODY && ids.length > 0) {
      write(
          true,
          file -> {
            for (long id : ids) {
              file.update("DELETE FROM messages WHERE id = ? AND holder = ?", id, consumer);
            }
            return true;
          });
    }
  }

  @Override
  public void acknowledgeAll() throws QueueException {
    if (consumer != NOBODY) {
      write(true, file -> dismiss(file, consumer, true));
    }
  }

  @Override
  public void release() throws QueueException {
    if (consumer != NOBODY) {
      write(false, file -> dismiss(file, consumer, false));
    }
  }

  @Override
  public long size() throws QueueException {
    if (isMissing()) {
      return 0;
    }
    return write(
        false,
        file -> {
          releaseTheDead(file);
          return file.numbers("SELECT count(*) FROM messages WHERE holder IS NULL").get(0);
        });
  }

  @Override
  public Optional<Settlement> handOver() throws QueueException {
    Optional<Settlement> held =
        consumer == NOBODY
            ? Optional.empty()
            : Optional.of(
                new Held(
                    name(), lockFile().toString(), consumer, write(false, this::acknowledgement)));
    consumer = NOBODY;
    close();
    return held;
  }

  /** A consumer that has no lock counts as dead, so dropping it is all that a release needs. */
  @Override
  public void close() {
    long leaving = consumer;
    QueueFile open = file;
    consumer = NOBODY;
    file = null;
    try (open) {
      if (leaving != NOBODY) {
        ProcessLocks.release(lockFile(), leaving);
      }
    } catch (SQLException | IOException e) {
      // All that was done is committed, and the system frees the rest when the process ends.
    }
  }

  /** Looking at a queue that nobody has pushed to creates nothing. */
  private boolean isMissing() {
    return file == null && Files.notExists(path);
  }

  private Path lockFile() {
    return requireNonNull(lockFile);
  }

  private <T> T write(boolean durable, SqlWork<T> operation) throws QueueException {
    try {
      if (file == null) {
        file = QueueFile.open(path);
      }
      if (lockFile == null) {
        lockFile = Path.of(path.toRealPath() + "-lock");
      }
      QueueFile open = file;
      return open.transaction(durable, () -> operation.apply(open));
    } catch (QueueException e) {
      throw e;
    } catch (SQLException e) {
      throw QueueFile.failure(path, e);
    } catch (IOException e) {
      throw new QueueException(name(), IoFailures.reason(e), e);
    }
  }

  /** The messages of a consumer that has closed its connection and kept its lock. */
  private record Held(String subject, String lockFile, long consumer, CommitAction action)
      implements NotedSettlement {
    @Override
    public Kind kind() {
      return Kind.ACKNOWLEDGEMENT;
    }

    @Override
    public void commit() throws QueueException {
      settle(true);
    }

    @Override
    public void abort() {
      try {
        settle(false);
      } catch (QueueException e) {
        // The messages are released all the same, once the lock is free.
      }
    }

    private void settle(boolean acknowledges) throws QueueException {
      try (EmbeddedQueue queue = new EmbeddedQueue(Path.of(subject))) {
        queue.consumer = consumer;
        queue.lockFile = Path.of(lockFile);
        if (!queue.isMissing()) {
          queue.write(acknowledges, file -> dismiss(file, consumer, acknowledges));
        }
      }
    }
  }
}
