package dev.trefoil.connectors.api;

import dev.trefoil.lang.source.Span;
import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;

/**
 * A source of messages that reading takes away. Only one step of a pipeline may read each queue,
 * and that step may follow it: wait for further messages until the run is stopped.
 */
public interface MessageSource extends Source {
  /**
   * How a queue is followed.
   *
   * @param maxDelay how many milliseconds a record may be behind the latest before it is late
   * @param checkpoint the absolute path of the local file that notes how far the run has come
   */
  record Following(long maxDelay, String checkpoint) implements Serializable {}

  /**
   * The same for all sources that would take each other's messages, however they spell the queue.
   */
  String queueId();

  /** What messages call the queue. */
  String queueName();

  /** Where the pipeline names the queue. */
  Span span();

  /**
   * Empty where it takes what is waiting, and ends. Otherwise its splits are never read, but it
   * plans at least one to show that the queue can be reached.
   */
  Optional<Following> following();

  /** Connects to the queue, to follow it. */
  Subscription subscribe() throws IOException;

  /** What makes the records of a subscription's messages. */
  MessageDecoder decoder(ReadRequest request);

  /** As {@link RecordReader#locationPrefix}, for the messages of a partition. */
  String locationPrefix(String partition);

  @Override
  default boolean hasEventTimes() {
    return true;
  }
}
