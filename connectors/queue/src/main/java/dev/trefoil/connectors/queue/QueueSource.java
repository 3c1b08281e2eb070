package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.Committer;
import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.api.MessageDecoder;
import dev.trefoil.connectors.api.MessageSource;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.api.Subscription;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Reads a queue's messages as records.
 *
 * @param timePosition that of the field with the event time; -1 for the time of the push
 * @param follow null where it takes what is there, and ends
 */
record QueueSource(
    QueueName queue,
    RecordType fields,
    boolean hasInferredFields,
    int timePosition,
    MessageSource.@Nullable Following follow)
    implements MessageSource, Committer {
  /** How many messages are looked at without being taken. */
  private static final int SAMPLE_SIZE = 1000;

  /**
   * As many messages as wait when the reading starts, so that a busy producer cannot prolong it.
   */
  private record Waiting(long size) implements Split {}

  /** The first messages, which stay in the queue. */
  private record FirstMessages(int count) implements Split {
    @Override
    public long size() {
      return 0;
    }
  }

  /** Messages that have been looked at already. */
  private record SampledBodies(List<byte[]> bodies) implements Split {
    @Override
    public long size() {
      return 0;
    }
  }

  @Override
  public List<Split> plan(SourceContext context) {
    if (context.isDryRun()) {
      return List.of();
    }
    try (MessageQueue source = queue.open()) {
      double typical =
          sample(source, queue, context).stream().mapToInt(body -> body.length).average().orElse(0);
      long waiting = source.size();
      // A Kafka group must commit even without messages, or the broker forgets its offsets.
      return waiting == 0 && follow == null && !Queues.isKafka(queue.full())
          ? List.of()
          : List.of(new Waiting((long) (typical * waiting)));
    } catch (QueueException e) {
      report(e, queue, context);
      return List.of();
    }
  }

  /** The bodies of the first messages, which it also offers to the context. */
  static List<byte[]> sample(MessageQueue source, QueueName queue, SourceContext context)
      throws QueueException {
    List<byte[]> bodies = source.peek(SAMPLE_SIZE).stream().map(Message::body).toList();
    context.offerSample(new SampledBodies(bodies), queue.span());
    return bodies;
  }

  /** A broker need not be up for a pipeline to be checked. */
  static void report(QueueException failure, QueueName queue, SourceContext context) {
    if (context.isDryRun() && Queues.isKafka(queue.full())) {
      context
          .diagnostics()
          .warning(
              queue.span(),
              failure.getMessage() + ", so the steps after it are not checked",
              "give the reader a 'schema'");
    } else {
      context.diagnostics().error(queue.span(), "cannot read " + failure.getMessage());
    }
  }

  /** One more than is wanted shows whether there are more. */
  @Override
  public List<Split> planPreview(SourceContext context, long records) {
    return List.of(new FirstMessages((int) Math.min(records, Integer.MAX_VALUE - 1) + 1));
  }

  @Override
  public RecordReader open(Split split, ReadRequest request) throws IOException {
    if (split instanceof SampledBodies sample) {
      return read(sample, request);
    }
    MessageQueue source = queue.open();
    source.onWarning(request.warnings());
    try {
      return split instanceof FirstMessages first
          ? new QueueReader(this, request, source, source.peek(first.count()))
          : new QueueReader(this, request, source, source.size());
    } catch (QueueException e) {
      source.close();
      throw e;
    }
  }

  private RecordReader read(SampledBodies sample, ReadRequest request) {
    return new MessageReader(decoder(request)) {
      private int count;

      @Override
      public boolean next() {
        if (count == sample.bodies().size()) {
          return false;
        }
        moveTo(queueName() + ", waiting message ", count + 1, 0, sample.bodies().get(count));
        count++;
        return true;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public boolean parsesText() {
    return true;
  }

  @Override
  public OptionalInt timeField() {
    return timePosition < 0 ? OptionalInt.empty() : OptionalInt.of(timePosition);
  }

  @Override
  public Optional<String> localInput() {
    return Queues.isKafka(queue.full())
        ? Optional.empty()
        : Optional.of("the embedded queue " + queue.written());
  }

  @Override
  public String queueId() {
    return queue.full();
  }

  @Override
  public String queueName() {
    return queue.written();
  }

  @Override
  public Span span() {
    return queue.span();
  }

  @Override
  public Optional<Following> following() {
    return Optional.ofNullable(follow);
  }

  @Override
  public Subscription subscribe() throws QueueException {
    return queue.open();
  }

  @Override
  public MessageDecoder decoder(ReadRequest request) {
    return new JsonMessageDecoder(request);
  }

  @Override
  public String locationPrefix(String partition) {
    return queue.written() + (partition.isEmpty() ? "" : ", " + partition) + ":";
  }

  /** So another pipeline that finds a dead run's note about this queue finishes it first. */
  @Override
  public boolean handles(CommitAction action) {
    return action.target().equals(queue.full()) && new EmbeddedQueueCommitter().handles(action);
  }

  @Override
  public void commit(CommitAction action) throws IOException {
    new EmbeddedQueueCommitter().commit(action);
  }
}
