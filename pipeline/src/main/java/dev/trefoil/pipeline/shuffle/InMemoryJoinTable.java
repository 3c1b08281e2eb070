package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.SideRecords;
import java.util.Optional;

/** A join's build side as encoded records in one array, with those of each key in a chain. */
final class InMemoryJoinTable implements JoinTable {
  /** Offsets are {@code int}s, and the arrays must be able to grow. */
  private static final int MAX_BYTES = 1 << 30;

  /**
   * Before each payload comes the offset of the next record with its key, and then that of the
   * last, which only the first record of a chain keeps up to date.
   */
  private static final int HEADER = 2 * Integer.BYTES;

  private final ByteSink records;
  private final PayloadWriter payloads;

  /** The offset of each key's first record. */
  private final KeyTable keys = new KeyTable();

  private final MemoryBudget memory;

  private InMemoryJoinTable(int expectedBytes, MemoryBudget memory) {
    this.records = new ByteSink(expectedBytes);
    this.payloads = new PayloadWriter(records, false);
    this.memory = memory;
  }

  /** Gives nothing if the records turn out not to fit the budget. */
  static Optional<JoinTable> tryBuild(SideRecords side, KeyEncoder encoder, MemoryBudget budget) {
    MemoryBudget memory = budget.openForTable();
    Optional<JoinTable> table = Optional.empty();
    try {
      table = fill(side, encoder, memory);
      return table;
    } finally {
      if (table.isEmpty()) {
        memory.close();
      }
    }
  }

  private static Optional<JoinTable> fill(
      SideRecords side, KeyEncoder encoder, MemoryBudget memory) {
    MemoryBudget.Reservation reservation = memory.reservation(0);
    if (!fits(side.encodedBytes(), reservation)) {
      return Optional.empty();
    }
    InMemoryJoinTable table = new InMemoryJoinTable((int) side.encodedBytes(), memory);
    ByteSink key = new ByteSink(64);
    for (CtlRecord record : side.records()) {
      if (!encoder.hasNull(record)) {
        encoder.encode(record, side.position(), key);
        table.add(key, side.position(), record);
        if (!fits(table.records.size() + table.keys.footprint(), reservation)) {
          return Optional.empty();
        }
      }
    }
    reservation.resize(table.records.array().length + table.keys.footprint());
    return Optional.of(table);
  }

  /** The bytes count twice, since an array is copied when it grows. */
  private static boolean fits(long bytes, MemoryBudget.Reservation reservation) {
    return bytes <= MAX_BYTES && reservation.tryGrowTo(2 * bytes);
  }

  private void add(ByteSink key, RecordPosition position, CtlRecord record) {
    int start = records.size();
    byte[] bytes = records.reserve(HEADER);
    ByteArrays.putInt(bytes, start, KeyTable.NONE);
    int first = keys.putIfAbsent(key, start);
    if (first != start) {
      ByteArrays.putInt(bytes, ByteArrays.intAt(bytes, first + Integer.BYTES), start);
    }
    ByteArrays.putInt(bytes, first + Integer.BYTES, start);
    records.resize(start + HEADER);
    payloads.write(position, record);
  }

  @Override
  public MatchCursor cursor(RecordPosition position) {
    return new MatchCursor() {
      private final PayloadReader payload = new PayloadReader();
      private int match = KeyTable.NONE;

      @Override
      public void seek(ByteSink key) {
        match = keys.get(key);
      }

      @Override
      public boolean next(CtlRecord into) {
        if (match == KeyTable.NONE) {
          return false;
        }
        byte[] bytes = records.array();
        payload.load(bytes, match + HEADER, payloads.dictionary(), position);
        payload.lend(into);
        match = ByteArrays.intAt(bytes, match);
        return true;
      }
    };
  }

  @Override
  public void close() {
    memory.close();
  }
}
