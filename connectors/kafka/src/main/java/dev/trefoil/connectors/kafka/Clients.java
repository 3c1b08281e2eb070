package dev.trefoil.connectors.kafka;

import static java.util.Objects.requireNonNullElse;

import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.queue.QueueException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Makes Kafka's clients for a topic, set up to lose nothing and to give up soon, and explains their
 * failures.
 */
final class Clients {
  /** A call can wait twice before it fails, which is still under 30 s. */
  private static final int DEFAULT_TIMEOUT_MILLIS = 12_000;

  private final Topic topic;
  private final Map<String, Object> settings;
  private final Duration timeout;

  /** Resolves the references to config providers, which is why workers make their own. */
  Clients(Topic topic) throws QueueException {
    this.topic = topic;
    try {
      settings = new AbstractConfig(new ConfigDef(), topic.settings(), false).originals();
      settings.keySet().removeIf(name -> name.startsWith(AbstractConfig.CONFIG_PROVIDERS_CONFIG));
      long request = number(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG).orElse(0L);
      timeout =
          Duration.ofMillis(
              number(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG)
                  .or(() -> number(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG))
                  .orElse(Math.max(DEFAULT_TIMEOUT_MILLIS, request)));
    } catch (KafkaException e) {
      throw new QueueException(topic.label(), String.valueOf(e.getMessage()), e);
    }
  }

  /** A setting that the user has given. */
  Optional<String> text(String name) {
    return Optional.ofNullable(settings.get(name)).map(value -> value.toString().strip());
  }

  Optional<Long> number(String name) {
    return text(name).map(value -> (Long) ConfigDef.parseType(name, value, ConfigDef.Type.LONG));
  }

  /** How long the broker may stay silent. */
  Duration timeout() {
    return timeout;
  }

  KafkaProducer<byte[], byte[]> producer(int batchSize) {
    Map<String, Object> config = config();
    // With several requests under way, a new topic's first refusal can put them out of order.
    config.putIfAbsent(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
    config.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Message.MAX_SIZE);
    config.putIfAbsent(ProducerConfig.BUFFER_MEMORY_CONFIG, (long) Message.MAX_SIZE);
    config.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, timeout.toMillis());
    long linger = number(ProducerConfig.LINGER_MS_CONFIG).orElse(0L);
    long delivery =
        number(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG).orElse((long) Integer.MAX_VALUE);
    config.putIfAbsent(
        ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
        (int) Math.max(0, Math.min(DEFAULT_TIMEOUT_MILLIS, delivery - linger)));
    // This limit counts the time in the buffer too, so a slow broker would pass for a dead one.
    config.putIfAbsent(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE);
    config.put(ProducerConfig.BATCH_SIZE_CONFIG, batchSize);
    return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
  }

  KafkaConsumer<byte[], byte[]> consumer() {
    Map<String, Object> config = config();
    config.putIfAbsent(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    config.putIfAbsent(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    config.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000);
    // A fetch that waits for new messages holds up the requests behind it.
    config.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
    config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    // The client would jump over missing offsets without a word.
    config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /** Wait for its answers with {@link #await}. */
  Admin admin() {
    Map<String, Object> config = config();
    config.remove(CommonClientConfigs.RETRIES_CONFIG);
    config.put(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, (int) timeout.toMillis());
    config.put(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) timeout.toMillis());
    return Admin.create(config);
  }

  private Map<String, Object> config() {
    Map<String, Object> config = new HashMap<>(settings);
    config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, topic.brokers());
    config.putIfAbsent(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
    return config;
  }

  /** The answer to a call of {@link #admin}, which fails as those of the other clients do. */
  <T> T await(KafkaFuture<T> answer) {
    try {
      return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
    } catch (java.util.concurrent.TimeoutException e) {
      throw new TimeoutException(e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  QueueException failure(Exception thrown) {
    return thrown instanceof TimeoutException || thrown.getCause() instanceof TimeoutException
        ? QueueException.outage(topic.label(), reason(thrown), thrown)
        : new QueueException(topic.label(), reason(thrown), thrown);
  }

  private String reason(Exception thrown) {
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof UnknownTopicOrPartitionException) {
      return "there is no such topic, and the broker does not create it";
    }
    if (thrown instanceof TimeoutException || root instanceof TimeoutException) {
      return "the Kafka broker at "
          + topic.brokers()
          + " did not answer within "
          + timeout.toSeconds()
          + " seconds; check that it is running, and its host and port";
    }
    if (root instanceof ConfigException
        && String.valueOf(root.getMessage()).contains("resolvable")) {
      return "the host of the Kafka broker at " + topic.brokers() + " is unknown";
    }
    if (root instanceof RecordTooLargeException) {
      return "a message is too large for the topic: " + root.getMessage();
    }
    if (root instanceof CommitFailedException) {
      return "another program has members in the group '"
          + text(ConsumerConfig.GROUP_ID_CONFIG).orElse("")
          + "', so its offsets cannot be committed; name another with "
          + topic.groupOption();
    }
    return root instanceof InterruptedException
        ? "the run was interrupted"
        : requireNonNullElse(root.getMessage(), root.toString());
  }
}
