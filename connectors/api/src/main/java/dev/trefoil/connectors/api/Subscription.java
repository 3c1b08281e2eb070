package dev.trefoil.connectors.api;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One consumer's connection to a queue, for one thread at a time. A message is waiting until it is
 * taken, and then held until it is acknowledged, which ends it. If the connection is closed or the
 * process dies, what it held waits again.
 */
public interface Subscription extends AutoCloseable {
  /** Takes up to {@code max} of the oldest waiting messages; none only if none is waiting. */
  List<Message> take(int max) throws IOException;

  /**
   * Ends these held messages. An id that is not held is passed over. Even without ids, it keeps a
   * broker from forgetting where the consumer is.
   */
  void acknowledge(long... ids) throws IOException;

  /** The partition that holds a message; empty where the queue is in one piece. */
  default String partition(long id) {
    return "";
  }

  /** A message's number in its partition. Numbers and ids both rise within a partition. */
  default long number(long id) {
    return id;
  }

  /** The partitions in which messages are waiting; none where the queue is in one piece. */
  default Set<String> backlog() throws IOException {
    return Set.of();
  }

  /** Takes the warnings about lost messages, which otherwise go to standard error. */
  default void onWarning(Consumer<String> listener) {}

  @Override
  void close();
}
