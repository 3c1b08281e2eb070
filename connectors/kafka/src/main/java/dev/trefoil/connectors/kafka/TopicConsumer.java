package dev.trefoil.connectors.kafka;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.lang.runtime.Console;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a topic for scripts, queues and steps. It does not join the group, so nobody waits for a
 * dead member to time out, and a long run is not expelled before it can commit. Offsets are given
 * by the number of their partition.
 */
final class TopicConsumer implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final String FORBIDDEN = ", and auto.offset.reset is none";

  private final Topic topic;
  private final Clients clients;
  private final Consumer<String> warnings;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final SilenceLimit silence;
  private @Nullable Admin admin;

  /** What is missing beyond this offset is for the reader of the next range to report. */
  private long rangeEnd = Long.MAX_VALUE;

  TopicConsumer(Topic topic, Consumer<String> warnings) throws QueueException {
    this.topic = topic;
    this.warnings = warnings;
    clients = new Clients(topic);
    try {
      long fetchWait = clients.number(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG).orElse(0L);
      consumer = clients.consumer();
      silence = new SilenceLimit(clients.timeout().plusMillis(fetchWait), consumer::metrics);
    } catch (KafkaException e) {
      throw clients.failure(e);
    }
  }

  static void printWarning(String warning) {
    Console.STANDARD.printError("warning: " + warning);
  }

  /**
   * Reads all the partitions that the topic has now, and gives their ends; none while it does not
   * exist.
   */
  Map<Integer, Long> refresh() throws QueueException {
    return call(
        () -> {
          Set<TopicPartition> listed = partitions();
          Set<TopicPartition> known = consumer.assignment();
          Set<TopicPartition> added = new HashSet<>(listed);
          added.removeAll(known);
          // The broker that was asked may not have heard of the newest partitions yet.
          Set<TopicPartition> all = new HashSet<>(listed);
          all.addAll(known);
          Map<TopicPartition, Long> ends;
          try {
            ends = consumer.endOffsets(all, silence.duration());
          } catch (TimeoutException e) {
            throw listed.equals(all)
                ? e
                : new KafkaException("the topic was deleted while it was read");
          }
          if (!added.isEmpty()) {
            Map<TopicPartition, Long> starts = starts(added, ends, !known.isEmpty());
            consumer.assign(all);
            starts.forEach(consumer::seek);
          }
          Map<Integer, Long> numbered = new TreeMap<>();
          ends.forEach(
              (partition, end) -> {
                if (isPastEnd(partition, position(partition), end)) {
                  throw truncated(partition);
                }
                numbered.put(partition.partition(), end);
              });
          return numbered;
        });
  }

  /** The consumer's own list comes from a cache, and can be minutes old. */
  private Set<TopicPartition> partitions() {
    Set<TopicPartition> partitions = new HashSet<>();
    try {
      for (TopicDescription found :
          clients.await(admin().describeTopics(List.of(topic.name())).allTopicNames()).values()) {
        found.partitions().forEach(each -> partitions.add(partition(each.partition())));
      }
      return partitions;
    } catch (UnknownTopicOrPartitionException e) {
      return Set.of();
    }
  }

  private Map<TopicPartition, Long> starts(
      Set<TopicPartition> added, Map<TopicPartition, Long> ends, boolean running) {
    Map<TopicPartition, Long> starts = new HashMap<>();
    Map<TopicPartition, Long> firsts = consumer.beginningOffsets(added, silence.duration());
    Map<TopicPartition, OffsetAndMetadata> committed =
        topic.hasGroup() ? consumer.committed(added, silence.duration()) : Map.of();
    boolean resumes = running || committed.values().stream().anyMatch(Objects::nonNull);
    for (TopicPartition partition : added) {
      long first = requireNonNull(firsts.get(partition));
      long end = requireNonNull(ends.get(partition));
      OffsetAndMetadata saved = committed.get(partition);
      // All partitions are committed together, so one without an offset is newer than the others.
      starts.put(
          partition,
          resumes
              ? resume(partition, saved == null ? 0 : saved.offset(), first, end)
              : firstStart(first, end));
    }
    return starts;
  }

  private long firstStart(long first, long end) {
    return switch (reset()) {
      case "latest" -> end;
      case "none" -> throw new KafkaException("there is no group offset to start at" + FORBIDDEN);
      default -> first;
    };
  }

  private long resume(TopicPartition partition, long offset, long first, long end) {
    if (offset < first) {
      skipDeleted(partition, offset, first);
      return first;
    }
    if (isPastEnd(partition, offset, end)) {
      warn(
          "the group's offset "
              + offset
              + " is past the end of partition "
              + partition.partition()
              + " at "
              + end
              + ", as when a topic is made anew",
          ", so the partition is read from its start");
      return first;
    }
    return offset;
  }

  private void skipDeleted(TopicPartition partition, long from, long to) {
    warn(
        "the messages at offsets "
            + from
            + " to "
            + (to - 1)
            + " of partition "
            + partition.partition()
            + " were deleted before they were read",
        "");
  }

  private void warn(String problem, String consequence) {
    if (reset().equals("none")) {
      throw new KafkaException(problem + FORBIDDEN);
    }
    warnings.accept(topic + ": " + problem + consequence);
  }

  private String reset() {
    return clients.text(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG).orElse("earliest");
  }

  /** The readable end stops at an open transaction, which a valid offset may be beyond. */
  private boolean isPastEnd(TopicPartition partition, long offset, long readableEnd) {
    return offset > readableEnd
        && offset
            > clients
                .await(
                    admin()
                        .listOffsets(Map.of(partition, OffsetSpec.latest()))
                        .partitionResult(partition))
                .offset();
  }

  private static KafkaException truncated(TopicPartition partition) {
    return new KafkaException(
        "partition "
            + partition.partition()
            + " was cut short or made anew while it was read; run again");
  }

  /** Reads only this range of one partition from now on. */
  void assign(int number, long start, long end) {
    rangeEnd = end;
    consumer.assign(List.of(partition(number)));
    consumer.seek(partition(number), start);
  }

  /** The next offset to fetch, of each partition that is read. */
  Map<Integer, Long> positions() throws QueueException {
    return call(
        () -> {
          Map<Integer, Long> positions = new TreeMap<>();
          consumer.assignment().forEach(each -> positions.put(each.partition(), position(each)));
          return positions;
        });
  }

  /**
   * The next messages, which may go beyond the ends. An empty poll proves nothing, so it gives none
   * only when every end is reached.
   */
  List<ConsumerRecord<byte[], byte[]>> fetch(Map<Integer, Long> ends) throws QueueException {
    return call(
        () -> {
          List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
          long behind = distance(ends);
          long progressAt = System.nanoTime();
          while (behind > 0) {
            try {
              consumer.poll(POLL).forEach(records::add);
            } catch (OffsetOutOfRangeException e) {
              recover(e.offsetOutOfRangePartitions());
            }
            long before = behind;
            behind = records.isEmpty() ? distance(ends) : 0;
            if (behind == before) {
              silence.check(progressAt);
            } else {
              progressAt = System.nanoTime();
            }
          }
          return records;
        });
  }

  private void recover(Map<TopicPartition, Long> missing) {
    Map<TopicPartition, Long> firsts =
        consumer.beginningOffsets(missing.keySet(), silence.duration());
    missing.forEach(
        (partition, offset) -> {
          long first = requireNonNull(firsts.get(partition));
          if (offset >= first) {
            throw truncated(partition);
          }
          skipDeleted(partition, offset, Math.min(first, rangeEnd));
          consumer.seek(partition, first);
        });
  }

  private long distance(Map<Integer, Long> ends) {
    return ends.entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - position(partition(end.getKey()))))
        .sum();
  }

  private long position(TopicPartition partition) {
    return consumer.position(partition, clients.timeout());
  }

  void commit(Map<Integer, Long> offsets) throws QueueException {
    Map<TopicPartition, OffsetAndMetadata> request = new HashMap<>();
    offsets.forEach(
        (number, offset) -> request.put(partition(number), new OffsetAndMetadata(offset)));
    try {
      if (!request.isEmpty()) {
        consumer.commitSync(request, silence.duration());
      }
    } catch (KafkaException e) {
      throw clients.failure(e);
    }
  }

  private TopicPartition partition(int number) {
    return new TopicPartition(topic.name(), number);
  }

  private Admin admin() {
    if (admin == null) {
      admin = clients.admin();
    }
    return admin;
  }

  private <T> T call(Supplier<T> work) throws QueueException {
    try {
      return work.get();
    } catch (KafkaException e) {
      throw clients.failure(e);
    }
  }

  @Override
  public void close() {
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
    consumer.close(Duration.ofSeconds(1));
  }
}
