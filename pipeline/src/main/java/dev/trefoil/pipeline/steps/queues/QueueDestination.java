package dev.trefoil.pipeline.steps.queues;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.connectors.queue.QueueName;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.pipeline.output.Commit;
import dev.trefoil.pipeline.output.Destination;
import dev.trefoil.pipeline.output.OutputContent;
import dev.trefoil.pipeline.output.Part;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A queue, which gets its messages only when the run has succeeded. */
record QueueDestination(QueueName queue) implements Destination {
  private static final int BATCH_MESSAGES = 1 << 15;
  private static final int BATCH_BYTES = 4 << 20;

  @Override
  public Optional<String> identity() {
    return Optional.empty();
  }

  @Override
  public boolean isLocal() {
    return !Queues.isKafka(queue.full());
  }

  @Override
  public void probe(RunResources claims) throws IOException {
    try (MessageQueue target = queue.open()) {
      target.size();
    } catch (QueueException e) {
      throw new IOException(reason(e), e);
    }
    Destination.super.probe(claims);
  }

  @Override
  public void deliver(OutputContent content, Commit commit) {
    commit.first(toString(), () -> push(content.parts()));
  }

  private void push(List<Part> parts) throws IOException {
    long pushed = 0;
    try (MessageQueue target = queue.open()) {
      for (Part part : parts) {
        ByteSource file =
            FileSystem.of(part.file())
                .find(part.file())
                .orElseThrow(() -> new NoSuchFileException(part.file()));
        try (DataInputStream in =
            new DataInputStream(new BufferedInputStream(file.open(part.offset()), 1 << 16))) {
          for (long left = part.records(); left > 0; ) {
            List<byte[]> batch = nextBatch(in, Math.min(left, BATCH_MESSAGES));
            target.push(batch);
            pushed += batch.size();
            left -= batch.size();
          }
        }
      }
    } catch (QueueException e) {
      throw new IOException(
          reason(e) + (pushed == 0 ? "" : "; the first " + pushed + " messages were pushed"), e);
    }
  }

  private static List<byte[]> nextBatch(DataInputStream in, long most) throws IOException {
    List<byte[]> batch = new ArrayList<>();
    for (int bytes = 0; batch.size() < most && bytes < BATCH_BYTES; ) {
      byte[] body = new byte[in.readInt()];
      in.readFully(body);
      batch.add(body);
      bytes += body.length;
    }
    return batch;
  }

  /** The message that this becomes part of names the queue already. */
  private String reason(QueueException failure) {
    return failure.getMessage().replace(queue.full() + ": ", "");
  }

  @Override
  public String toString() {
    return queue.written();
  }
}
