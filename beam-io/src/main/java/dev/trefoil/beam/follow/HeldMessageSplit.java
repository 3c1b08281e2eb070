package dev.trefoil.beam.follow;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.MessageSource;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.api.Subscription;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.SelfReadingSplit;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.steps.sources.ReadSource;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Held messages on their way into a round. They pass through a file, so that the split is small.
 */
record HeldMessageSplit(String file, long size, int count) implements SelfReadingSplit {
  /** Writes the messages in order, in splits of about a size. */
  static List<Split> of(
      List<HeldMessage> messages, Subscription queue, String folder, long targetSize)
      throws IOException {
    List<Split> splits = new ArrayList<>();
    for (int next = 0; next < messages.size(); ) {
      int first = next;
      String file = Workspace.newFileIn(folder);
      try (DataOutputStream out =
          new DataOutputStream(
              new BufferedOutputStream(Files.newOutputStream(Path.of(file)), 1 << 16))) {
        while (next < messages.size() && out.size() < targetSize) {
          HeldMessage message = messages.get(next++);
          out.writeUTF(queue.partition(message.id()));
          out.writeLong(queue.number(message.id()));
          out.writeLong(message.pushedAt());
          write(message.problem().getBytes(UTF_8), out);
          write(message.message().body(), out);
        }
        splits.add(new HeldMessageSplit(file, out.size(), next - first));
      }
    }
    return splits;
  }

  private static void write(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] bytes(DataInputStream in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  @Override
  public void read(StepRun run) throws IOException {
    ReadSource read = (ReadSource) run.vertex.operation();
    MessageSource source = read.messages().orElseThrow();
    HeldMessageDecoder decoder = new HeldMessageDecoder(read, run.losses::add);
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(Path.of(file)), 1 << 16))) {
      for (int i = 0; i < count; i++) {
        run.position.file = source.locationPrefix(in.readUTF());
        run.position.line = in.readLong();
        long pushedAt = in.readLong();
        String problem = new String(bytes(in), UTF_8);
        emit(bytes(in), pushedAt, problem, decoder, run);
      }
    }
    run.counters.read += count;
    run.services().progress(size, count);
  }

  private static void emit(
      byte[] body, long pushedAt, String problem, HeldMessageDecoder decoder, StepRun run)
      throws IOException {
    CtlRecord record;
    try {
      if (!problem.isEmpty()) {
        throw new CtlError(problem);
      }
      record = decoder.decode(body, pushedAt);
    } catch (CtlError error) {
      run.position.time = Round.NO_TIME;
      run.reject(Utf8.show(body, 0, body.length), error);
      return;
    }
    run.position.time = decoder.time();
    run.emit(record);
  }
}
