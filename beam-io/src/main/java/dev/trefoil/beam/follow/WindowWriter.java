package dev.trefoil.beam.follow;

import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Windowing;
import dev.trefoil.pipeline.output.Commit;
import dev.trefoil.pipeline.output.Destination;
import dev.trefoil.pipeline.output.FileDestination;
import dev.trefoil.pipeline.output.OutputContent;
import dev.trefoil.pipeline.output.Part;
import dev.trefoil.pipeline.output.PartWriter;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/**
 * A writer in one round. It gives each window a file of its own, and the records that are in no
 * window one for the round. A queue or a stream gets them all, window by window.
 */
record WindowWriter(Operation.Write write, RecordType type, Windowing windowing, Round round)
    implements Operation.Shuffled {
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private boolean isWindowed() {
    return !(windowing instanceof Windowing.Global);
  }

  @Override
  public boolean hasOneGroup() {
    return !isWindowed() || !(write.destination() instanceof FileDestination);
  }

  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    RecordSink sink = new KeyEncoder(List.of(), isWindowed()).scatter(run, entries);
    return record -> {
      if (isWindowed() || round.isFirstFor(run.position.time)) {
        sink.accept(record);
      } else {
        run.skip();
      }
    };
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    CtlRecord record = new CtlRecord(type);
    boolean more = groups.nextGroup() && groups.next();
    while (more) {
      Destination destination = destinationAt(run.position);
      try (PartWriter writer = new PartWriter(write.format(), destination, round.workspace())) {
        do {
          groups.lend(record);
          try {
            writer.write(record);
          } catch (CtlError error) {
            run.reject(record, error);
          }
        } while (groups.next() || (hasOneGroup() && groups.nextGroup() && groups.next()));
        run.services()
            .settleLater(
                List.of(
                    new Delivery(
                        write.format(),
                        destination,
                        writer.finish(),
                        round,
                        Workspace.uniqueName())));
      }
      more = groups.nextGroup() && groups.next();
    }
  }

  /** Sessions of two keys may start together, so a session's name has its end too. */
  private Destination destinationAt(RecordPosition position) {
    if (!(write.destination() instanceof FileDestination file)) {
      return write.destination();
    }
    String tag =
        tag(isWindowed() ? position.windowStart : round.stamp())
            + (windowing instanceof Windowing.Sessions ? "-" + tag(position.windowEnd) : "");
    return new FileDestination(file.path().tagged(tag), file.shards());
  }

  private static String tag(long time) {
    int millis = Math.floorMod(time, 1000);
    return SECONDS.format(Instant.ofEpochMilli(time))
        + (millis == 0 ? "" : String.format(Locale.ROOT, "_%03d", millis))
        + "Z";
  }

  /** Parts that take their place when the round has succeeded. They lie in the round's folders. */
  private record Delivery(
      OutputFormat format, Destination destination, List<Part> parts, Round round, String name)
      implements Settlement {
    @Override
    public Kind kind() {
      return Kind.WRITE;
    }

    @Override
    public String subject() {
      return destination.identity().orElse(name);
    }

    @Override
    public void commit() throws IOException {
      if (round.keepsFiles() && destination instanceof FileDestination file && file.exists()) {
        return;
      }
      Commit commit = new Commit(round.workspace());
      try {
        destination.deliver(new OutputContent(format, destination.compression(), parts), commit);
      } catch (IOException e) {
        throw Commit.cannotWrite(destination, e);
      }
      commit.complete();
      if (destination instanceof FileDestination) {
        round.noteFile(destination.toString());
      }
    }

    @Override
    public void abort() {}
  }
}
