package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** A few records with their positions, in a form that can travel to workers. */
public final class PackedRecords implements Serializable {
  private static final long serialVersionUID = 1;

  private final RecordType type;
  private final SortedRun run;

  /** There is a position for each record. */
  public PackedRecords(RecordType type, List<CtlRecord> records, List<RecordPosition> positions) {
    ByteSink entries = new ByteSink(256);
    ByteSink noKey = new ByteSink(0);
    PayloadWriter writer = new PayloadWriter(entries, false);
    for (int i = 0; i < records.size(); i++) {
      int start = EntryCursor.startEntry(entries, noKey);
      writer.write(positions.get(i), records.get(i));
      EntryCursor.endEntry(entries, start);
    }
    this.type = type;
    this.run =
        new SortedRun(
            new RunOrigin(0, 0, 0, 0),
            new EntryBlock.InMemory(entries.toByteArray(), 0, entries.size()),
            writer.dictionary(),
            List.of(),
            entries.size());
  }

  public int bytes() {
    return run.bytes();
  }

  /** Visits each record, which may be kept, with the position set to the record's. */
  public void forEach(RecordPosition position, RecordSink visitor) throws IOException {
    MergedRuns.readAll(List.of(run), type, position, visitor);
  }
}
