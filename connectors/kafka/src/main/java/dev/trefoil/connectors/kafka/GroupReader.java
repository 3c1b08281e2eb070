package dev.trefoil.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.queue.QueueException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Notes which messages of a topic are taken and acknowledged, and so what its group may commit. */
final class GroupReader implements AutoCloseable {
  /** A message's id has its offset in these low bits, and its partition above them. */
  private static final int OFFSET_BITS = 46;

  private final TopicConsumer consumer;
  private final Consumer<String> listener;
  private final Deque<ConsumerRecord<byte[], byte[]>> fetched = new ArrayDeque<>();
  private final Map<Integer, HeldOffsets> held = new HashMap<>();

  /** A run looks at a queue several times before it reads, so these wait for a take or a commit. */
  private final List<String> warnings = new ArrayList<>();

  /** The offset after all that is fetched, for every partition. */
  private Map<Integer, Long> positions = Map.of();

  /** A reader that only looks must not commit, since another may be at work in its group. */
  private boolean consuming;

  GroupReader(Topic topic, Consumer<String> listener) throws QueueException {
    this.listener = listener;
    this.consumer = new TopicConsumer(topic, warnings::add);
  }

  static int partitionOf(long id) {
    return (int) (id >>> OFFSET_BITS);
  }

  static long offsetOf(long id) {
    return id & ((1L << OFFSET_BITS) - 1);
  }

  List<Message> take(int max) throws QueueException {
    if (fetched.isEmpty()) {
      fetch();
    }
    consuming = true;
    reportWarnings();
    List<Message> messages = new ArrayList<>();
    while (messages.size() < max && !fetched.isEmpty()) {
      ConsumerRecord<byte[], byte[]> record = fetched.removeFirst();
      held.computeIfAbsent(record.partition(), key -> new HeldOffsets()).add(record.offset());
      messages.add(messageOf(record));
    }
    return messages;
  }

  List<Message> peek(int max) throws QueueException {
    int known = -1;
    long bytes = 0;
    while (known < fetched.size() && fetched.size() < max && bytes < Message.MAX_SIZE) {
      known = fetched.size();
      fetch();
      bytes = fetched.stream().mapToLong(ConsumerRecord::serializedValueSize).sum();
    }
    return fetched.stream().limit(max).map(GroupReader::messageOf).toList();
  }

  private static Message messageOf(ConsumerRecord<byte[], byte[]> record) {
    return new Message(
        ((long) record.partition() << OFFSET_BITS) | record.offset(),
        Instant.ofEpochMilli(record.timestamp()),
        record.value() == null ? "null".getBytes(UTF_8) : record.value());
  }

  private void fetch() throws QueueException {
    fetched.addAll(consumer.fetch(consumer.refresh()));
    positions = consumer.positions();
  }

  /** How many offsets each partition has that are not fetched yet. */
  private Map<Integer, Long> lags() throws QueueException {
    Map<Integer, Long> lags = new HashMap<>(consumer.refresh());
    positions = consumer.positions();
    lags.replaceAll((partition, end) -> Math.max(0, end - positions.getOrDefault(partition, end)));
    return lags;
  }

  /** The partitions that have messages which were not taken yet. */
  Set<Integer> backlog() throws QueueException {
    Map<Integer, Long> lags = lags();
    lags.values().removeIf(lag -> lag == 0);
    Set<Integer> partitions = new HashSet<>(lags.keySet());
    fetched.forEach(record -> partitions.add(record.partition()));
    return partitions;
  }

  long size() throws QueueException {
    return fetched.size() + lags().values().stream().mapToLong(Long::longValue).sum();
  }

  void acknowledge(long... ids) throws QueueException {
    for (long id : ids) {
      HeldOffsets offsets = held.get(partitionOf(id));
      if (offsets != null) {
        offsets.remove(offsetOf(id));
      }
    }
    Map<Integer, Long> settled = untaken();
    held.forEach(
        (partition, offsets) ->
            settled.computeIfPresent(partition, (key, next) -> offsets.firstOr(next)));
    reportWarnings();
    consumer.commit(settled);
  }

  void acknowledgeAll() throws QueueException {
    held.clear();
    acknowledge();
  }

  /** The offsets to commit if all that was taken is done with; none if it has only looked. */
  Map<Integer, Long> taken() {
    return consuming ? untaken() : Map.of();
  }

  /** The first offset that is not taken, for every partition. */
  private Map<Integer, Long> untaken() {
    Map<Integer, Long> offsets = new HashMap<>(positions);
    fetched.forEach(record -> offsets.merge(record.partition(), record.offset(), Math::min));
    return offsets;
  }

  private void reportWarnings() {
    warnings.forEach(listener);
    warnings.clear();
  }

  @Override
  public void close() {
    consumer.close();
  }
}
