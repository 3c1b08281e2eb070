package dev.trefoil.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.contract.SinkContract;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.testbroker.KafkaBroker;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedBroker.class)
class TopicSinkTest extends SinkContract {
  private final TestTopic topic;

  TopicSinkTest(KafkaBroker broker) throws Exception {
    topic = new TestTopic(broker.address(), "sink-" + UUID.randomUUID()).create(1, Map.of());
  }

  @Override
  protected Sink<?> sink() {
    return new TopicSink(
        Topic.ofStep(topic.broker(), topic.name(), Map.of()),
        Payload.STRING,
        FIELDS,
        Settings.DEFAULT,
        SPAN);
  }

  @Override
  protected List<String> visible() throws IOException {
    return topic.messages();
  }

  @Override
  protected CtlRecord badRecord() {
    return record(null);
  }

  @Test
  void offsetsAreCommittedFromTheNoteAlone() throws Exception {
    topic.send(0, "a", "b");
    Topic read = Topic.ofStep(topic.broker(), topic.name(), Map.of("group.id", topic.name()));
    CommitAction action = new OffsetCommit(read, Map.of(0, 2L)).action();

    assertThat(new OffsetCommitter().handles(action)).isTrue();
    new OffsetCommitter().commit(action);
    assertThat(topic.committed(topic.name())).isEqualTo(Map.of(0, 2L));
  }

  @Test
  void aClientsSettingsStayOutOfTheNoteAndOnlyItsStepCanCommit() {
    Topic read =
        Topic.ofStep(
            topic.broker(), topic.name(), Map.of("group.id", "g", "sasl.jaas.config", "hunter2"));
    CommitAction action = new OffsetCommit(read, Map.of(0, 2L)).action();

    assertThat(action.toString()).doesNotContain("hunter2");
    assertThat(new OffsetCommitter().handles(action)).isFalse();
    assertThat(OffsetCommitter.isFor(read, action)).isTrue();
  }
}
