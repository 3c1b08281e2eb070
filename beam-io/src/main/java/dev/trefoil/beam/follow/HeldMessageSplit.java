package dev.trefoil.beam.follow;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.pipeline.graph.SelfReadingSplit;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.steps.queues.MessageReader;
import dev.trefoil.pipeline.steps.queues.ReadQueue;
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
 * Held messages on their way into a round. They pass through a file, so that the slice is small.
 */
record HeldMessageSplit(String file, long size, int count) implements SelfReadingSplit {
  /** Writes the messages in order, in slices of about a size. */
  static List<Split> of(
      List<HeldMessage> arrivals, MessageQueue queue, String folder, long sliceSize)
      throws IOException {
    List<Split> slices = new ArrayList<>();
    for (int next = 0; next < arrivals.size(); ) {
      int first = next;
      String file = Workspace.newFileIn(folder);
      try (DataOutputStream out =
          new DataOutputStream(
              new BufferedOutputStream(Files.newOutputStream(Path.of(file)), 1 << 16))) {
        while (next < arrivals.size() && out.size() < sliceSize) {
          HeldMessage arrival = arrivals.get(next++);
          out.writeUTF(queue.partition(arrival.id()));
          out.writeLong(queue.number(arrival.id()));
          out.writeLong(arrival.pushedAt());
          write(arrival.problem().getBytes(UTF_8), out);
          write(arrival.message().body(), out);
        }
        slices.add(new HeldMessageSplit(file, out.size(), next - first));
      }
    }
    return slices;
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
    ReadQueue read = (ReadQueue) run.vertex.operation();
    MessageReader reader = new MessageReader(read);
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(Path.of(file)), 1 << 16))) {
      for (int i = 0; i < count; i++) {
        run.position.file = read.queue().with(in.readUTF()) + ":";
        run.position.line = in.readLong();
        long pushedAt = in.readLong();
        byte[] problem = bytes(in);
        if (problem.length == 0) {
          reader.emit(bytes(in), pushedAt, run);
        } else {
          run.position.time = Round.NO_TIME;
          MessageReader.reject(bytes(in), new CtlError(new String(problem, UTF_8)), run);
        }
      }
    }
    run.services().progress(size, count);
  }
}
