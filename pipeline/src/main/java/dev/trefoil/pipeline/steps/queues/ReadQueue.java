package dev.trefoil.pipeline.steps.queues;

import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.queue.Message;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.pipeline.graph.EndlessSplit;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.SelfReadingSplit;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.schema.DaySurvey;
import dev.trefoil.pipeline.schema.Schema;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a queue's messages as records.
 *
 * @param inferred whether the schema is that of the first messages
 * @param timeField the position of the field with the event time; -1 for the time of the push
 * @param follow null where it takes what is there, and ends
 */
public record ReadQueue(
    QueueName queue,
    Schema schema,
    boolean inferred,
    Settings settings,
    int timeField,
    @Nullable Follow follow)
    implements Operation.Source {
  /** How many messages are looked at without being taken. */
  static final int SAMPLE = 1000;

  /** How many messages are taken at once. */
  public static final int BATCH = 8192;

  /** Takes the delay in milliseconds, and the checkpoint's absolute path. */
  public record Follow(long maxDelay, String checkpoint) implements Serializable {}

  @Override
  public boolean isEndless() {
    return follow != null;
  }

  @Override
  public Optional<String> localInput() {
    return Queues.isKafka(queue.full())
        ? Optional.empty()
        : Optional.of("the embedded queue " + queue.written());
  }

  @Override
  public List<Split> discover(PlanningContext discovery) {
    if (discovery.dry()) {
      return List.of();
    }
    try (MessageQueue source = queue.open()) {
      List<byte[]> bodies = source.peek(SAMPLE).stream().map(Message::body).toList();
      double typical = bodies.stream().mapToInt(body -> body.length).average().orElse(0);
      DaySurvey days = new DaySurvey(schema.type(), settings).addMessages(bodies);
      days.warn(queue.span(), discovery.diagnostics());
      if (isEndless()) {
        days.warnOfUnseen(queue.span(), discovery.diagnostics());
        return List.of(new EndlessSplit());
      }
      long waiting = source.size();
      // A Kafka group must commit even without messages, or the broker forgets its offsets.
      return waiting == 0 && !Queues.isKafka(queue.full())
          ? List.of()
          : List.of(new Waiting((long) (typical * waiting)));
    } catch (QueueException e) {
      report(e, queue, discovery);
      return List.of();
    }
  }

  /** One more than is wanted shows whether there are more. */
  @Override
  public List<Split> sample(PlanningContext discovery, long records) {
    return List.of(new Sample((int) Math.min(records, Integer.MAX_VALUE - 1) + 1));
  }

  /** A broker need not be up for a pipeline to be checked. */
  static void report(QueueException failure, QueueName queue, PlanningContext discovery) {
    if (discovery.dry() && Queues.isKafka(queue.full())) {
      discovery
          .diagnostics()
          .warning(
              queue.span(),
              failure.getMessage() + ", so the steps after it are not checked",
              "give the reader a 'schema'");
    } else {
      discovery.diagnostics().error(queue.span(), "cannot read " + failure.getMessage());
    }
  }

  /** The first messages, which stay in the queue. */
  private record Sample(int count) implements SelfReadingSplit {
    @Override
    public long size() {
      return 0;
    }

    @Override
    public void read(StepRun run) throws IOException {
      ReadQueue read = (ReadQueue) run.vertex.operation();
      try (MessageQueue source = read.queue.open()) {
        read.emit(source.peek(count), source, new MessageReader(read), run);
      }
    }
  }

  /**
   * As many messages as wait when the reading starts, so that a busy producer cannot prolong it.
   */
  private record Waiting(long size) implements SelfReadingSplit {
    @Override
    public void read(StepRun run) throws IOException {
      ReadQueue read = (ReadQueue) run.vertex.operation();
      MessageReader reader = new MessageReader(read);
      try (MessageQueue source = read.queue.open()) {
        long left = source.size();
        do {
          List<Message> messages = source.take((int) Math.max(1, Math.min(left, BATCH)));
          read.emit(messages, source, reader, run);
          left = messages.isEmpty() ? 0 : left - messages.size();
        } while (left > 0);
        run.services().settleLater(source.handOver().stream().toList());
      }
    }
  }

  private void emit(List<Message> messages, MessageQueue source, MessageReader reader, StepRun run)
      throws IOException {
    long bytes = 0;
    String partition = null;
    for (Message message : messages) {
      if (!source.partition(message.id()).equals(partition)) {
        partition = source.partition(message.id());
        run.position.file = queue.with(partition) + ":";
      }
      run.position.line = source.number(message.id());
      reader.emit(message.body(), message.pushedAt().toEpochMilli(), run);
      bytes += message.body().length;
    }
    run.services().progress(bytes, messages.size());
  }
}
