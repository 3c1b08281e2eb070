package dev.trefoil.connectors.kafka;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.MessageDecoder;
import dev.trefoil.connectors.queue.MessageReader;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.lang.runtime.Settlement;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Reads ranges of a topic's offsets. */
final class TopicReader extends MessageReader {
  private final Topic topic;
  private final Map<Integer, Long> commit;
  private final Iterator<OffsetRanges.Interval> ranges;
  private final TopicConsumer consumer;
  private Iterator<ConsumerRecord<byte[], byte[]>> fetched = Collections.emptyIterator();
  private OffsetRanges.@Nullable Interval range;
  private String prefix = "";

  TopicReader(Topic topic, OffsetRanges split, MessageDecoder decoder, Consumer<String> warnings)
      throws QueueException {
    super(decoder);
    this.topic = topic;
    commit = split.commit();
    ranges = split.ranges().iterator();
    consumer = new TopicConsumer(topic, warnings);
  }

  @Override
  public boolean next() throws QueueException {
    while (fetched.hasNext() || fetch()) {
      ConsumerRecord<byte[], byte[]> message = fetched.next();
      if (message.offset() < requireNonNull(range).end()) {
        moveTo(prefix, message.offset(), message.timestamp(), message.value());
        return true;
      }
    }
    return false;
  }

  /** Gets more messages of this range or of a later one, if there are any. */
  private boolean fetch() throws QueueException {
    while (true) {
      if (range != null) {
        fetched = consumer.fetch(Map.of(range.partition(), range.end())).iterator();
      }
      if (fetched.hasNext() || !ranges.hasNext()) {
        return fetched.hasNext();
      }
      range = ranges.next();
      prefix = topic + "/" + range.partition() + ":";
      consumer.assign(range.partition(), range.start(), range.end());
    }
  }

  @Override
  public List<Settlement> finish() {
    return commit.isEmpty() ? List.of() : List.of(new OffsetCommit(topic, commit));
  }

  @Override
  public void close() {
    consumer.close();
  }
}
