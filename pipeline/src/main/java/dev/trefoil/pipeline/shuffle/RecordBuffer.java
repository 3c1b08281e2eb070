package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Buffers records within one unit of work, each with its position and a port. What the memory
 * budget refuses is spilled.
 */
public final class RecordBuffer implements Closeable {
  private static final int BLOCK_SIZE = 1 << 20;

  private final StepRun run;
  private final CtlRecord[] records;
  private final ByteSink latest = new ByteSink(256);
  private final ByteSink portKey = new ByteSink(Integer.BYTES);
  private final PayloadWriter writer = new PayloadWriter(latest, true);
  private final PayloadReader reader = new PayloadReader();
  private final RecordPosition saved = new RecordPosition();
  private final List<EntryBlock> earlier = new ArrayList<>();
  private @Nullable SpillStore spill;

  /** Takes a record, which is only lent. */
  public interface RecordVisitor {
    void visit(int port, CtlRecord record) throws IOException;
  }

  /** The types are those of the records at each port. */
  public RecordBuffer(StepRun run, List<RecordType> types) {
    this.run = run;
    this.records = types.stream().map(CtlRecord::new).toArray(CtlRecord[]::new);
    portKey.reserve(Integer.BYTES);
    portKey.resize(Integer.BYTES);
  }

  public void add(int port, CtlRecord record) throws IOException {
    ByteArrays.putInt(portKey.array(), 0, port);
    int start = EntryCursor.startEntry(latest, portKey);
    writer.write(run.position, record);
    EntryCursor.endEntry(latest, start);
    if (latest.size() >= BLOCK_SIZE) {
      spill =
          spill != null
              ? spill
              : new SpillStore(run.services().spillFolder(), run.services().memory());
      earlier.add(spill.keep(new EntryBlock.InMemory(latest.toByteArray(), 0, latest.size())));
      latest.resize(0);
    }
  }

  public boolean isEmpty() {
    return latest.size() == 0 && earlier.isEmpty();
  }

  /** Visits each record in order, at its own position. */
  public void replay(RecordVisitor visitor) throws IOException {
    saved.set(run.position);
    for (int i = 0; i < earlier.size(); i++) {
      for (EntryCursor cursor = new EntryCursor(earlier.get(i)); cursor.next(); ) {
        int port = ByteArrays.intAt(cursor.buffer, cursor.keyStart);
        reader.load(cursor, writer.dictionary(), run.position);
        reader.lend(records[port]);
        visitor.visit(port, records[port]);
      }
    }
    // A join replays a few records for each that it takes, so these are read in place.
    byte[] bytes = latest.array();
    for (int at = 0; at < latest.size(); at += ByteArrays.intAt(bytes, at + Integer.BYTES)) {
      int port = ByteArrays.intAt(bytes, at + EntryCursor.HEADER);
      reader.load(
          bytes, at + EntryCursor.HEADER + Integer.BYTES, writer.dictionary(), run.position);
      reader.lend(records[port]);
      visitor.visit(port, records[port]);
    }
    run.position.set(saved);
  }

  public void clear() throws IOException {
    latest.resize(0);
    earlier.clear();
    if (spill != null) {
      spill.close();
      spill = null;
    }
  }

  @Override
  public void close() throws IOException {
    clear();
  }
}
