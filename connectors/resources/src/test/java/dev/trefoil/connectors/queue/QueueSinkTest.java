package dev.trefoil.connectors.queue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.api.NotedSettlement;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SinkWriter;
import dev.trefoil.connectors.contract.SinkContract;
import dev.trefoil.connectors.support.MessageFile;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QueueSinkTest extends SinkContract {
  private EmbeddedQueue queue() {
    return new EmbeddedQueue(folder.resolve("q"));
  }

  @Override
  protected Sink<?> sink() {
    return new QueueSink(
        new QueueName("q", folder.resolve("q").toString(), SPAN), FIELDS, Settings.DEFAULT);
  }

  @Override
  protected List<String> visible() throws IOException {
    try (MessageQueue queue = queue()) {
      return queue.peek(100).stream()
          .map(
              message ->
                  new String(message.body(), UTF_8).replaceAll("\\{\"text\":\"(.*)\"}", "$1"))
          .toList();
    }
  }

  @Override
  protected CtlRecord badRecord() {
    return record("x".repeat(Message.MAX_SIZE));
  }

  @Test
  void aPushThatWasCutShortGoesOnWhereItStopped() throws IOException {
    MessageFile file;
    try (SinkWriter<MessageFile> writer =
        MessageFile.writer(
            folder.toString(), (record, body) -> body.append(String.valueOf(record.get(0))))) {
      for (String text : List.of("1", "2", "3")) {
        writer.write(record(text));
      }
      file = writer.finish();
    }
    CommitAction push =
        EmbeddedQueueCommitter.push(folder.resolve("q").toString(), List.of(file.path()));
    try (EmbeddedQueue queue = queue()) {
      queue.pushFor(Long.parseLong(push.value("id")), 0, List.of("1".getBytes(UTF_8)));
    }
    new EmbeddedQueueCommitter().commit(push);
    assertThat(visible()).containsExactly("1", "2", "3");
  }

  @Test
  void aNotedAcknowledgementEndsItsOwnMessagesAfterTheyWereFreed() throws IOException {
    NotedSettlement held;
    try (MessageQueue queue = queue();
        MessageQueue other = queue()) {
      queue.push(Stream.of("1", "2", "3", "4", "5").map(text -> text.getBytes(UTF_8)).toList());
      queue.take(2);
      other.take(1);
      queue.take(1);
      held = (NotedSettlement) queue.handOver().orElseThrow();
    }
    held.abort();
    new EmbeddedQueueCommitter().commit(held.action());
    assertThat(visible()).containsExactly("3", "5");
  }
}
