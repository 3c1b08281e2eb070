package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.SelfReadingSplit;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.schema.Schema;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Makes records of a topic's messages, in the order of their partitions and offsets.
 *
 * @param seconds how long it waits for more messages
 */
record TopicReader(Topic topic, long seconds, Payload payload, Schema schema, Settings settings)
    implements Operation.Source {
  /** A guess that turns the size of a slice into a number of messages. */
  private static final int MESSAGE_BYTES = 32;

  /** Each slice connects to the broker anew. */
  private static final int MAX_SLICES = 1000;

  /** The size of a topic is not known before the run. */
  @Override
  public boolean keepsSize() {
    return false;
  }

  @Override
  public List<Split> discover(PlanningContext discovery) {
    return List.of(new WholeTopic(topic, seconds));
  }

  @Override
  public List<Split> sample(PlanningContext discovery, long records) {
    return List.of(new WholeTopic(topic, 0));
  }

  /** A worker finds the offsets, since a job may start long after it was built. */
  private record WholeTopic(Topic topic, long seconds) implements SelfReadingSplit {
    @Override
    public long size() {
      return 0;
    }

    @Override
    public void read(StepRun run) throws IOException {
      find().read(run);
    }

    @Override
    public List<Probe> probes(long sliceSize) {
      return sliceSize == Long.MAX_VALUE ? List.of() : List.of(new Cutting(this, sliceSize));
    }

    @Override
    public List<Split> divide(long targetSize, List<Serializable> findings) {
      return findings.isEmpty() ? List.of(this) : ((Slices) findings.get(0)).slices();
    }

    Ranges find() throws QueueException {
      try (TopicConsumer consumer = new TopicConsumer(topic, TopicConsumer::printWarning)) {
        Map<Integer, Long> ends = consumer.refresh();
        if (ends.isEmpty()) {
          throw new QueueException(topic.label(), "there is no such topic");
        }
        if (seconds > 0) {
          TimeUnit.SECONDS.sleep(seconds);
          ends = consumer.refresh();
        }
        List<Range> ranges = new ArrayList<>();
        Map<Integer, Long> offsets = new HashMap<>();
        for (Map.Entry<Integer, Long> start : consumer.positions().entrySet()) {
          long end = Math.max(start.getValue(), ends.getOrDefault(start.getKey(), 0L));
          ranges.add(new Range(start.getKey(), start.getValue(), end));
          offsets.put(start.getKey(), end);
        }
        return new Ranges(ranges, topic.hasGroup() ? offsets : Map.of());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new QueueException(topic.label(), "the run was interrupted", e);
      }
    }
  }

  private record Cutting(WholeTopic whole, long sliceSize) implements Split.Probe {
    @Override
    public Serializable run() throws IOException {
      return new Slices(whole.find().cut(sliceSize));
    }
  }

  private record Slices(List<Split> slices) implements Serializable {}

  /** The offsets of a partition from a start up to, but not including, an end. */
  private record Range(int partition, long start, long end) implements Serializable {}

  /** Some of the topic. The offsets to commit are those of the whole, and one slice has them. */
  private record Ranges(List<Range> ranges, Map<Integer, Long> commit) implements SelfReadingSplit {
    @Override
    public long size() {
      return ranges.stream().mapToLong(range -> range.end() - range.start()).sum() * MESSAGE_BYTES;
    }

    List<Split> cut(long sliceSize) {
      long length = Math.max(sliceSize, size() / MAX_SLICES) / MESSAGE_BYTES + 1;
      List<Split> slices = new ArrayList<>();
      List<Range> pieces = new ArrayList<>();
      long room = length;
      for (Range range : ranges) {
        for (long start = range.start(); start < range.end(); ) {
          if (room == 0) {
            slices.add(new Ranges(pieces, Map.of()));
            pieces = new ArrayList<>();
            room = length;
          }
          long end = Math.min(range.end(), start + room);
          pieces.add(new Range(range.partition(), start, end));
          room -= end - start;
          start = end;
        }
      }
      slices.add(new Ranges(pieces, commit));
      return slices;
    }

    @Override
    public void read(StepRun run) throws IOException {
      TopicReader reader = (TopicReader) run.vertex.operation();
      MessageDecoder decoder =
          new MessageDecoder(reader.payload, reader.schema, reader.settings, run);
      try (TopicConsumer consumer = new TopicConsumer(reader.topic, TopicConsumer::printWarning)) {
        for (Range range : ranges) {
          run.position.file = reader.topic + "/" + range.partition() + ":";
          read(range, consumer, decoder, run);
        }
      }
      if (!commit.isEmpty()) {
        run.services().settleLater(List.of(new OffsetCommit(reader.topic, commit)));
      }
    }

    private static void read(
        Range range, TopicConsumer consumer, MessageDecoder decoder, StepRun run)
        throws IOException {
      consumer.assign(range.partition(), range.start(), range.end());
      Map<Integer, Long> end = Map.of(range.partition(), range.end());
      List<ConsumerRecord<byte[], byte[]>> messages;
      do {
        messages = consumer.fetch(end);
        for (ConsumerRecord<byte[], byte[]> message : messages) {
          if (message.offset() < range.end()) {
            run.position.line = message.offset();
            decoder.handle(message.value(), run);
          }
        }
      } while (!messages.isEmpty());
    }
  }
}
