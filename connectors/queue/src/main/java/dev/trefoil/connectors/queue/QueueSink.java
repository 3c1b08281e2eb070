package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.FinishTask;
import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SinkWriter;
import dev.trefoil.connectors.api.StagingArea;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.support.MessageFile;
import dev.trefoil.lang.cells.Printer;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.List;

/**
 * A queue, which gets each record as a JSON message when the run has succeeded. The embedded one
 * gets them as part of the commit, exactly once, and a broker's just before it.
 */
record QueueSink(QueueName queue, RecordType type, Settings settings) implements Sink<MessageFile> {
  @Override
  public Class<MessageFile> receiptType() {
    return MessageFile.class;
  }

  @Override
  public boolean isLocal() {
    return !Queues.isKafka(queue.full());
  }

  /** Beside an embedded queue, since a commit that is cut short must outlive a restart. */
  @Override
  public String stagingFolder(Workspace workspace) {
    return isLocal() ? workspace.beside(queue.full()) : workspace.scratch();
  }

  @Override
  public void check(StagingArea staging) throws IOException {
    try (MessageQueue target = queue.open()) {
      target.size();
    } catch (QueueException e) {
      throw new IOException(e.reason(queue.full()), e);
    }
  }

  @Override
  public SinkWriter<MessageFile> open(Workspace workspace) {
    return MessageFile.writer(stagingFolder(workspace), encoder());
  }

  @Override
  public RecordEncoder dryRunEncoder() {
    return MessageFile.dryRunEncoder(encoder());
  }

  private MessageFile.Encoder encoder() {
    Printer object = Printers.forJson(type, settings);
    return (record, body) -> {
      object.print(record, body);
      if (body.size() > Message.MAX_SIZE) {
        throw new CtlError(
            "a message of " + body.size() + " bytes is larger than the limit of 64 MiB");
      }
    };
  }

  @Override
  public List<FinishTask> finish(List<MessageFile> receipts, Workspace workspace) {
    List<String> files = MessageFile.paths(receipts);
    return isLocal() && !files.isEmpty()
        ? List.of(new SyncMessages(queue.full(), files))
        : List.of();
  }

  private record SyncMessages(String queue, List<String> files) implements FinishTask {
    @Override
    public List<CommitAction> run() throws IOException {
      for (String file : files) {
        FileSystem.of(file).prepare(file, file);
      }
      return List.of(EmbeddedQueueCommitter.push(queue, files));
    }
  }

  @Override
  public void send(List<MessageFile> receipts) throws IOException {
    if (isLocal()) {
      return;
    }
    MessageBatches batches = new MessageBatches(0);
    try (MessageQueue target = queue.open()) {
      batches.push(MessageFile.paths(receipts), (before, bodies) -> target.push(bodies));
    } catch (QueueException e) {
      throw new IOException(
          e.reason(queue.full())
              + (batches.pushed() == 0
                  ? ""
                  : "; the first " + batches.pushed() + " messages were pushed"),
          e);
    }
  }

  @Override
  public boolean handles(CommitAction action) {
    return action.target().equals(queue.full()) && new EmbeddedQueueCommitter().handles(action);
  }

  @Override
  public void commit(CommitAction action) throws IOException {
    new EmbeddedQueueCommitter().commit(action);
  }

  @Override
  public void cleanUp(CommitAction action) throws IOException {
    new EmbeddedQueueCommitter().cleanUp(action);
  }

  @Override
  public String toString() {
    return queue.written();
  }

  @Override
  public Span span() {
    return queue.span();
  }
}
