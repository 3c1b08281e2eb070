package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.pipeline.output.Commit;
import dev.trefoil.pipeline.output.Destination;
import dev.trefoil.pipeline.output.OutputContent;
import dev.trefoil.pipeline.output.Part;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.util.Optional;

/** A topic, which gets a writer's messages when all steps have succeeded. */
record TopicWriter(Topic topic) implements Destination {
  @Override
  public Optional<String> identity() {
    return Optional.empty();
  }

  @Override
  public void probe(RunResources claims) throws IOException {
    Destination.super.probe(claims);
    connect().close();
  }

  @Override
  public void deliver(OutputContent content, Commit commit) {
    if (content.parts().stream().anyMatch(part -> part.records() > 0)) {
      commit.first(toString(), () -> send(content));
    }
  }

  private TopicProducer connect() throws IOException {
    try {
      return new TopicProducer(topic);
    } catch (QueueException e) {
      throw new IOException(reason(e), e);
    }
  }

  private void send(OutputContent content) throws IOException {
    try (TopicProducer producer = connect()) {
      for (Part part : content.parts()) {
        MessageFormat.send(part, producer);
      }
      producer.flush();
    } catch (QueueException e) {
      throw new IOException(reason(e) + "; the topic may have got some of the messages", e);
    }
  }

  /** The message that this becomes part of names the topic already. */
  private String reason(QueueException failure) {
    return failure.getMessage().replace(topic + ": ", "");
  }

  @Override
  public String toString() {
    return topic.toString();
  }
}
