package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.Committer;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Makes records of a topic's messages, in the order of their partitions and offsets.
 *
 * @param seconds how long it waits for more messages
 */
record TopicSource(Topic topic, long seconds, Payload payload, RecordType fields)
    implements Source, Committer {
  @Override
  public boolean handles(CommitAction action) {
    return OffsetCommitter.isFor(topic, action);
  }

  @Override
  public void commit(CommitAction action) throws IOException {
    OffsetCommitter.commitWith(topic.settings(), action);
  }

  @Override
  public List<Split> plan(SourceContext context) {
    return List.of(new WholeTopic(topic, seconds));
  }

  @Override
  public List<Split> planPreview(SourceContext context, long records) {
    return List.of(new WholeTopic(topic, 0));
  }

  @Override
  public RecordReader open(Split split, ReadRequest request) throws IOException {
    OffsetRanges ranges = split instanceof WholeTopic whole ? whole.find() : (OffsetRanges) split;
    return new TopicReader(topic, ranges, new PayloadDecoder(payload, request), request.warnings());
  }

  @Override
  public boolean parsesText() {
    return payload == Payload.JSON;
  }

  @Override
  public boolean hasKnownSize() {
    return false;
  }

  /** A worker finds the offsets, since a job may start long after it was built. */
  private record WholeTopic(Topic topic, long seconds) implements Split {
    @Override
    public long size() {
      return 0;
    }

    @Override
    public List<Probe> probes(long targetSize) {
      return targetSize == Long.MAX_VALUE ? List.of() : List.of(new OffsetProbe(this));
    }

    @Override
    public List<? extends Split> divide(long targetSize, List<Serializable> findings) {
      return findings.isEmpty()
          ? List.of(this)
          : ((OffsetRanges) findings.get(0)).divide(targetSize, List.of());
    }

    OffsetRanges find() throws QueueException {
      try (TopicConsumer consumer = new TopicConsumer(topic, TopicConsumer::printWarning)) {
        Map<Integer, Long> ends = consumer.refresh();
        if (ends.isEmpty()) {
          throw new QueueException(topic.label(), "there is no such topic");
        }
        if (seconds > 0) {
          TimeUnit.SECONDS.sleep(seconds);
          ends = consumer.refresh();
        }
        List<OffsetRanges.Interval> ranges = new ArrayList<>();
        Map<Integer, Long> offsets = new HashMap<>();
        for (Map.Entry<Integer, Long> start : consumer.positions().entrySet()) {
          long end = Math.max(start.getValue(), ends.getOrDefault(start.getKey(), 0L));
          ranges.add(new OffsetRanges.Interval(start.getKey(), start.getValue(), end));
          offsets.put(start.getKey(), end);
        }
        return new OffsetRanges(ranges, topic.hasGroup() ? offsets : Map.of());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new QueueException(topic.label(), "the run was interrupted", e);
      }
    }
  }

  private record OffsetProbe(WholeTopic whole) implements Split.Probe {
    @Override
    public Serializable run() throws IOException {
      return whole.find();
    }
  }
}
