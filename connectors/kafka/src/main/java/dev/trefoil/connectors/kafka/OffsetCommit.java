package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.NotedSettlement;
import dev.trefoil.connectors.queue.QueueException;
import java.io.IOException;
import java.util.Map;

/**
 * The offsets that a group has when the run has succeeded. Those that have not moved are among
 * them, since the broker forgets an offset that is not committed for some days.
 */
record OffsetCommit(Topic topic, Map<Integer, Long> offsets) implements NotedSettlement {
  @Override
  public CommitAction action() {
    return OffsetCommitter.action(topic, offsets);
  }

  @Override
  public Kind kind() {
    return Kind.ACKNOWLEDGEMENT;
  }

  @Override
  public String subject() {
    return topic.toString();
  }

  @Override
  public void commit() throws IOException {
    try (TopicConsumer consumer = new TopicConsumer(topic, TopicConsumer::printWarning)) {
      consumer.commit(offsets);
    } catch (QueueException e) {
      throw new IOException(
          e.getMessage() + "; the outputs are in place, but the group's offsets are not committed",
          e);
    }
  }

  /** The broker knows nothing of what was read, so there is nothing to undo. */
  @Override
  public void abort() {}
}
