package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.api.Subscription;
import dev.trefoil.lang.runtime.Settlement;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One producer's and consumer's connection to a queue, for one thread at a time. A message is
 * waiting until it is taken, then held until it is acknowledged, which ends it, or released. If the
 * process dies, what it held waits again.
 */
public interface MessageQueue extends Subscription {
  /** The absolute path, or the address with its group. */
  String name();

  /** Adds messages in order. When it returns they survive a crash. */
  void push(List<byte[]> bodies) throws QueueException;

  @Override
  List<Message> take(int max) throws QueueException;

  /** The messages that a take would give, or the first of them. They go on waiting. */
  List<Message> peek(int max) throws QueueException;

  @Override
  void acknowledge(long... ids) throws QueueException;

  /** Ends all held messages. */
  void acknowledgeAll() throws QueueException;

  /** Makes all held messages wait again. */
  void release() throws QueueException;

  /** How many messages are waiting. */
  long size() throws QueueException;

  /** Where a message is, for an error about it. */
  String place(long id);

  @Override
  default Set<String> backlog() throws QueueException {
    return Set.of();
  }

  /**
   * Closes the connection, but goes on holding its messages, until the settlement acknowledges or
   * releases them or this process ends. It is empty where there is nothing to settle.
   */
  Optional<Settlement> handOver() throws QueueException;

  /** Releases what is held, unless it was handed over. */
  @Override
  void close();
}
