package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.lang.runtime.Settlement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A topic as a queue. To acknowledge is to commit the group's offsets. */
final class KafkaQueue implements MessageQueue {
  private final Topic topic;
  private Consumer<String> warnings = TopicConsumer::printWarning;
  private @Nullable TopicProducer producer;
  private @Nullable GroupReader reader;

  KafkaQueue(Address address) {
    topic = Topic.ofQueue(address);
  }

  @Override
  public String name() {
    return topic.label();
  }

  @Override
  public String place(long id) {
    return topic
        + ", partition "
        + GroupReader.partitionOf(id)
        + ", offset "
        + GroupReader.offsetOf(id);
  }

  @Override
  public String partition(long id) {
    return partitionName(GroupReader.partitionOf(id));
  }

  private static String partitionName(int partition) {
    return "partition " + partition;
  }

  @Override
  public long number(long id) {
    return GroupReader.offsetOf(id);
  }

  @Override
  public Set<String> backlog() throws QueueException {
    return reader().backlog().stream().map(KafkaQueue::partitionName).collect(Collectors.toSet());
  }

  @Override
  public List<Message> peek(int max) throws QueueException {
    return reader().peek(max);
  }

  @Override
  public void push(List<byte[]> bodies) throws QueueException {
    if (producer == null) {
      producer = new TopicProducer(topic);
    }
    TopicProducer open = producer;
    try {
      for (byte[] body : bodies) {
        open.send(body);
      }
      open.flush();
    } catch (QueueException e) {
      closeProducer();
      throw e;
    }
  }

  @Override
  public List<Message> take(int max) throws QueueException {
    if (max < 1) {
      throw new IllegalArgumentException("max must be positive, but is " + max);
    }
    return reader().take(max);
  }

  @Override
  public void acknowledge(long... ids) throws QueueException {
    reader().acknowledge(ids);
  }

  @Override
  public void acknowledgeAll() throws QueueException {
    reader().acknowledgeAll();
  }

  /** The next reader starts at the committed offsets. */
  @Override
  public void release() {
    GroupReader open = reader;
    reader = null;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public long size() throws QueueException {
    return reader().size();
  }

  @Override
  public void onWarning(Consumer<String> listener) {
    warnings = listener;
  }

  @Override
  public Optional<Settlement> handOver() {
    Map<Integer, Long> taken = reader == null ? Map.of() : reader.taken();
    close();
    return taken.isEmpty() ? Optional.empty() : Optional.of(new OffsetCommit(topic, taken));
  }

  @Override
  public void close() {
    closeProducer();
    release();
  }

  private void closeProducer() {
    TopicProducer open = producer;
    producer = null;
    if (open != null) {
      open.close();
    }
  }

  private GroupReader reader() throws QueueException {
    if (reader == null) {
      reader = new GroupReader(topic, warning -> warnings.accept(warning));
    }
    return reader;
  }
}
