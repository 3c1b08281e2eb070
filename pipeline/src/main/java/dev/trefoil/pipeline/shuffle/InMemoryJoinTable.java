package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.SideRecords;
import java.util.Optional;
import java.util.stream.IntStream;

/** A join's build side as encoded records in one array, under a hash index. */
final class InMemoryJoinTable implements JoinTable {
  /** Offsets are {@code int}s, and the array must be able to grow. */
  private static final int MAX_BYTES = 1 << 30;

  /** In place of its size, an entry holds the offset of the next one with its key. */
  private final ByteSink entries;

  private final PayloadDictionary dictionary;
  private final HashIndex index;
  private final MemoryBudget memory;

  private InMemoryJoinTable(
      ByteSink entries, int[] offsets, PayloadDictionary dictionary, MemoryBudget memory) {
    this.entries = entries;
    this.dictionary = dictionary;
    this.memory = memory;
    this.index = new HashIndex(entries, offsets.length);
    for (int i = offsets.length - 1; i >= 0; i--) {
      ByteArrays.putInt(entries.array(), offsets[i] + Integer.BYTES, index.put(offsets[i]));
    }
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
    if (!fits(side.encodedBytes(), 0, reservation)) {
      return Optional.empty();
    }
    ByteSink entries = new ByteSink((int) side.encodedBytes());
    PayloadWriter payloads = new PayloadWriter(entries, false);
    IntStream.Builder offsets = IntStream.builder();
    ByteSink key = new ByteSink(64);
    int count = 0;
    for (CtlRecord record : side.records()) {
      if (!encoder.hasNull(record)) {
        encoder.encode(record, side.position(), key);
        offsets.add(EntryCursor.startEntry(entries, key));
        payloads.write(side.position(), record);
        if (!fits(entries.size(), ++count, reservation)) {
          return Optional.empty();
        }
      }
    }
    reservation.resize(entries.array().length + HashIndex.footprintFor(count));
    return Optional.of(
        new InMemoryJoinTable(entries, offsets.build().toArray(), payloads.dictionary(), memory));
  }

  /** The bytes count twice, since the array is copied when it grows. */
  private static boolean fits(long bytes, int records, MemoryBudget.Reservation reservation) {
    return bytes <= MAX_BYTES && reservation.tryGrowTo(2 * bytes + HashIndex.footprintFor(records));
  }

  @Override
  public MatchCursor cursor(RecordPosition position) {
    return new MatchCursor() {
      private final PayloadReader payload = new PayloadReader();
      private int match = HashIndex.NONE;

      @Override
      public void seek(ByteSink key) {
        match = index.find(key);
      }

      @Override
      public boolean next(CtlRecord into) {
        if (match == HashIndex.NONE) {
          return false;
        }
        byte[] bytes = entries.array();
        payload.load(bytes, EntryCursor.keyEnd(bytes, match), dictionary, position);
        payload.lend(into);
        match = ByteArrays.intAt(bytes, match + Integer.BYTES);
        return true;
      }
    };
  }

  @Override
  public void close() {
    memory.close();
  }
}
