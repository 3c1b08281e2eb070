package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.SideRecords;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A join's build side as encoded records in one array, with those of each key in a chain. */
final class InMemoryJoinTable implements JoinTable {
  /** Offsets are {@code int}s, and the arrays must be able to grow. */
  private static final int MAX_BYTES = 1 << 30;

  /**
   * Before each payload comes the offset of the next record with its key, and then that of the
   * last, which only the first record of a chain keeps up to date.
   */
  private static final int HEADER = 2 * Integer.BYTES;

  /** The records, and before the first of each key the key itself. */
  private final ByteSink records;

  private final PayloadWriter payloads;

  /** The offset of each key's first record. */
  private final KeyTable keys;

  /** The same, where the keys allow it. */
  private @Nullable DenseIndex dense;

  private final MemoryBudget memory;

  private InMemoryJoinTable(int expectedBytes, MemoryBudget memory) {
    this.records = new ByteSink(expectedBytes);
    this.keys = new KeyTable(records);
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
    DenseIndex.Builder dense = new DenseIndex.Builder();
    ByteSink key = new ByteSink(64);
    for (CtlRecord record : side.records()) {
      if (!encoder.hasNull(record)) {
        encoder.encode(record, side.position(), key);
        table.add(key, side.position(), record, dense);
        if (!fits(table.keys.footprint() + dense.footprint(), reservation)) {
          return Optional.empty();
        }
      }
    }
    table.dense = dense.build().orElse(null);
    reservation.resize(
        table.keys.footprint() + (table.dense == null ? 0 : table.dense.footprint()));
    return Optional.of(table);
  }

  /** The bytes count twice, since an array is copied when it grows. */
  private static boolean fits(long bytes, MemoryBudget.Reservation reservation) {
    return bytes <= MAX_BYTES && reservation.tryGrowTo(2 * bytes);
  }

  private void add(
      ByteSink key, RecordPosition position, CtlRecord record, DenseIndex.Builder denseKeys) {
    int first = keys.putIfAbsent(key, keys.endIfAdded(key));
    int start = records.size();
    byte[] bytes = records.reserve(HEADER);
    ByteArrays.putInt(bytes, start, KeyTable.NONE);
    if (first == start) {
      denseKeys.add(key, start);
    } else {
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
        match = dense != null ? dense.get(key) : keys.get(key);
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
