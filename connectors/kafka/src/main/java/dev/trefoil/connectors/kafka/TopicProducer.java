package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.queue.QueueException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.BufferExhaustedException;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Sends the messages of scripts, queues and steps, in order. It waits for as long as the broker
 * makes progress. After a failure it can only be closed.
 */
final class TopicProducer implements AutoCloseable {
  private static final long BATCH_SIZE = 256 << 10;

  /** The batch size of Kafka's own producer, which any topic in use must take. */
  private static final long SAFE_BATCH_SIZE = 16 << 10;

  /** Time to send a request again after it has timed out. */
  private static final Duration RETRY = Duration.ofSeconds(3);

  private static final long TICK_MILLIS = 100;

  private final Topic topic;
  private final Clients clients;
  private final KafkaProducer<byte[], byte[]> producer;
  private final SilenceLimit silence;
  private final Callback callback = (where, failure) -> answered(failure);

  // Kafka's network thread shares these, under this object's lock.
  private long unanswered;
  private long progressAt;
  private boolean bufferFull;
  private @Nullable Exception refusal;

  /** Asks the broker for the topic, which creates it if the broker allows that. */
  TopicProducer(Topic topic) throws QueueException {
    this.topic = topic;
    clients = new Clients(topic);
    try {
      producer = connect();
    } catch (KafkaException e) {
      throw clients.failure(e);
    }
    silence = new SilenceLimit(clients.timeout().plus(RETRY), producer::metrics);
  }

  /** Kafka's producer would send a batch that is too large for the topic again for ever. */
  private KafkaProducer<byte[], byte[]> connect() {
    Optional<Long> asked = clients.number(ProducerConfig.BATCH_SIZE_CONFIG);
    int size =
        (int)
            LongStream.of(
                    asked.orElse(BATCH_SIZE),
                    clients.number(ProducerConfig.BUFFER_MEMORY_CONFIG).orElse(Long.MAX_VALUE),
                    clients.number(ProducerConfig.MAX_REQUEST_SIZE_CONFIG).orElse(Long.MAX_VALUE))
                .min()
                .orElseThrow();
    KafkaProducer<byte[], byte[]> first = clients.producer(size);
    boolean fits = false;
    long limit;
    try {
      first.partitionsFor(topic.name());
      limit = batchLimit().orElse(asked.orElse(SAFE_BATCH_SIZE));
      fits = size <= limit;
    } finally {
      if (!fits) {
        first.close(Duration.ZERO);
      }
    }
    return fits ? first : clients.producer((int) limit);
  }

  /** Empty if the broker does not tell, as when the user may only write to the topic. */
  private Optional<Long> batchLimit() {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
    Admin admin = clients.admin();
    try {
      return Optional.ofNullable(
              clients.await(admin.describeConfigs(List.of(resource)).all()).get(resource))
          .map(config -> config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG))
          .map(ConfigEntry::value)
          .map(Long::valueOf);
    } catch (ApiException e) {
      return Optional.empty();
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** The message is stored only when {@link #flush} has returned. */
  void send(byte[] body) throws QueueException {
    ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic.name(), body);
    try {
      expectAnswer();
      while (producer.send(record, callback).isDone() && foundBufferFull()) {
        silence.check(progressAt());
      }
    } catch (KafkaException e) {
      throw clients.failure(e);
    }
  }

  private synchronized void expectAnswer() throws QueueException {
    requireAccepted();
    if (unanswered++ == 0) {
      progressAt = System.nanoTime();
    }
  }

  /** A message that finds no room in the buffer is turned away before {@code send} returns. */
  private synchronized boolean foundBufferFull() {
    boolean full = bufferFull;
    bufferFull = false;
    return full;
  }

  private synchronized long progressAt() {
    return progressAt;
  }

  private synchronized void answered(@Nullable Exception failure) {
    if (failure instanceof BufferExhaustedException) {
      bufferFull = true;
      return;
    }
    progressAt = System.nanoTime();
    refusal = refusal == null ? failure : refusal;
    if (--unanswered == 0 || failure != null) {
      notifyAll();
    }
  }

  /** Waits until the broker has acknowledged every message. */
  void flush() throws QueueException {
    try {
      if (clients.number(ProducerConfig.LINGER_MS_CONFIG).orElse(0L) > 0) {
        // Only Kafka's flush ends the lingering, but it has no time limit.
        new Thread(producer::flush, "kafka-flush").start();
      }
      awaitAnswers();
    } catch (KafkaException e) {
      throw clients.failure(e);
    }
  }

  private synchronized void awaitAnswers() throws QueueException {
    try {
      while (unanswered > 0 && refusal == null) {
        wait(TICK_MILLIS);
        if (unanswered > 0) {
          silence.check(progressAt);
        }
      }
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
    requireAccepted();
  }

  private void requireAccepted() throws QueueException {
    if (refusal != null) {
      throw clients.failure(refusal);
    }
  }

  /** Drops what has not been flushed. */
  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
