package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.FinishTask;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SinkWriter;
import dev.trefoil.connectors.api.StagingArea;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.connectors.support.MessageFile;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.List;

/**
 * A topic, which gets a writer's messages when all steps have succeeded. Sending is no transaction,
 * so it comes before the commit, and a kill can only repeat messages.
 */
record TopicSink(Topic topic, Payload payload, RecordType type, Settings settings, Span span)
    implements Sink<MessageFile> {
  @Override
  public Class<MessageFile> receiptType() {
    return MessageFile.class;
  }

  @Override
  public void check(StagingArea staging) throws IOException {
    connect().close();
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
    return payload == Payload.JSON
        ? Printers.forJson(type, settings)::print
        : TopicSink::encodeOnlyField;
  }

  private static void encodeOnlyField(CtlRecord record, ByteSink body) {
    Object value = record.get(0);
    if (value == null) {
      throw new CtlError(
          "field '" + record.type().field(0).name() + "' is null, and a message cannot be");
    }
    if (value instanceof String text) {
      body.append(text);
    } else {
      body.append((byte[]) value);
    }
  }

  @Override
  public List<FinishTask> finish(List<MessageFile> receipts, Workspace workspace) {
    return List.of();
  }

  @Override
  public void send(List<MessageFile> receipts) throws IOException {
    List<String> files = MessageFile.paths(receipts);
    if (files.isEmpty()) {
      return;
    }
    try (TopicProducer producer = connect()) {
      MessageFile.read(files, producer::send);
      producer.flush();
    } catch (QueueException e) {
      throw new IOException(
          e.reason(toString()) + "; the topic may have got some of the messages", e);
    }
  }

  private TopicProducer connect() throws IOException {
    try {
      return new TopicProducer(topic);
    } catch (QueueException e) {
      throw new IOException(e.reason(toString()), e);
    }
  }

  @Override
  public String toString() {
    return topic.toString();
  }
}
