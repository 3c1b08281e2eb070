package dev.trefoil.beam.follow;

import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.Workspace;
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
import dev.trefoil.pipeline.output.SinkAdapter;
import dev.trefoil.pipeline.output.StagedOutput;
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
    return !isWindowed() || !hasFiles();
  }

  private boolean hasFiles() {
    return write.sink().tagged("").isPresent();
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
      Sink<?> sink = sinkAt(run.position);
      SinkAdapter writer =
          new SinkAdapter(
              sink,
              run,
              round.workspace(),
              receipt ->
                  run.services()
                      .settleLater(
                          List.of(
                              new Delivery(
                                  StagedOutput.of(sink, List.of(receipt)),
                                  hasFiles(),
                                  round,
                                  Workspace.uniqueName()))));
      try {
        do {
          groups.lend(record);
          writer.accept(record);
        } while (groups.next() || (hasOneGroup() && groups.nextGroup() && groups.next()));
        writer.finish();
      } finally {
        writer.abandon();
      }
      more = groups.nextGroup() && groups.next();
    }
  }

  /** Sessions of two keys may start together, so a session's name has its end too. */
  private Sink<?> sinkAt(RecordPosition position) {
    if (!hasFiles()) {
      return write.sink();
    }
    String tag =
        tag(isWindowed() ? position.windowStart : round.stamp())
            + (windowing instanceof Windowing.Sessions ? "-" + tag(position.windowEnd) : "");
    return write.sink().tagged(tag).orElseThrow();
  }

  private static String tag(long time) {
    int millis = Math.floorMod(time, 1000);
    return SECONDS.format(Instant.ofEpochMilli(time))
        + (millis == 0 ? "" : String.format(Locale.ROOT, "_%03d", millis))
        + "Z";
  }

  /**
   * A window's records, which are committed when the round has succeeded. They need no commit note,
   * since the checkpoint has a round that was cut short done again.
   */
  private record Delivery(StagedOutput<?> output, boolean isFile, Round round, String name)
      implements Settlement {
    @Override
    public Kind kind() {
      return Kind.WRITE;
    }

    @Override
    public String subject() {
      return output.sink().targets().stream().findFirst().orElse(name);
    }

    @Override
    public void commit() throws IOException {
      if (round.keepsFiles() && output.sink().exists()) {
        return;
      }
      output.commitAlone(round.workspace());
      if (isFile) {
        round.noteFile(output.sink().toString());
      }
    }

    @Override
    public void abort() {}
  }
}
