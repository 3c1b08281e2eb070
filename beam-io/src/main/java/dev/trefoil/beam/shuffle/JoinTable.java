package dev.trefoil.beam.shuffle;

import dev.trefoil.beam.graph.Position;
import dev.trefoil.beam.graph.SideRecords;
import dev.trefoil.connectors.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Encoded records in one array, found by their keys. It takes little more memory than their file,
 * and threads may share it.
 */
public final class JoinTable {
  private static final int NONE = -1;

  private final ByteSink entries = new ByteSink(1 << 12);
  private final PayloadDictionary names;

  /**
   * Open addressing: for each key its hash, above one more than the start of its first entry. In
   * place of its size, an entry holds the start of the next with its key. So a search that finds
   * nothing touches one place in memory, and any other search two.
   */
  private final long[] slots;

  /** A record whose key holds a null is left out. */
  public JoinTable(SideRecords side, KeyEncoder encoder) {
    PayloadWriter payloads = new PayloadWriter(entries, false);
    IntStream.Builder offsets = IntStream.builder();
    ByteSink key = new ByteSink(64);
    for (CtlRecord record : side.records()) {
      if (!encoder.hasNull(record)) {
        encoder.encode(record, side.position(), key);
        int start = EntryCursor.startEntry(entries, key);
        payloads.write(side.position(), record);

        offsets.add(start);
      }
    }
    names = payloads.names();
    int[] starts = offsets.build().toArray();
    slots = new long[2 * Integer.highestOneBit(starts.length + starts.length / 2 + 1)];
    byte[] bytes = entries.array();
    for (int entry = starts.length - 1; entry >= 0; entry--) {
      int start = starts[entry];
      int hash = ByteArrays.hash(bytes, start + EntryCursor.HEADER, keyEnd(start));
      int slot = slotOf(hash, bytes, start + EntryCursor.HEADER, keyEnd(start));
      ByteArrays.putInt(bytes, start + Integer.BYTES, firstIn(slot));
      slots[slot] = ((long) hash << Integer.SIZE) | (start + 1);
    }
  }

  /** The slot that holds a key, or else the empty one that would. */
  private int slotOf(int hash, byte[] key, int from, int to) {
    for (int slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      int start = firstIn(slot);
      if (start == NONE
          || ((int) (slots[slot] >> Integer.SIZE) == hash
              && Arrays.equals(
                  entries.array(), start + EntryCursor.HEADER, keyEnd(start), key, from, to))) {
        return slot;
      }
    }
  }

  private int firstIn(int slot) {
    return (int) slots[slot] - 1;
  }

  private int keyEnd(int start) {
    return start + EntryCursor.HEADER + ByteArrays.intAt(entries.array(), start);
  }

  /** One thread's search. */
  public final class Search {
    private final PayloadReader payload = new PayloadReader();
    private final Position position = new Position();
    private int candidate = NONE;

    /** Where the record that was lent last came from. */
    public Position position() {
      return position;
    }

    public void start(ByteSink key) {
      candidate =
          firstIn(slotOf(ByteArrays.hash(key.array(), 0, key.size()), key.array(), 0, key.size()));
    }

    /** Lends the next record with the key, in the order of their arrival, if there is one. */
    public boolean next(CtlRecord into) {
      if (candidate == NONE) {
        return false;
      }
      payload.load(entries.array(), keyEnd(candidate), names, position);
      payload.lend(into);
      candidate = ByteArrays.intAt(entries.array(), candidate + Integer.BYTES);
      return true;
    }
  }
}
