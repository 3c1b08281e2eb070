package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import java.io.IOException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass of a k-way merge, which reads sorted runs as one. {@link RunMerger} bounds its k. */
public final class MergedRuns implements Groups {
  private final RecordPosition position;
  private final PayloadReader payload = new PayloadReader();
  private final ByteSink groupKey = new ByteSink(64);
  private final SequenceReader[] heap;
  private int size;
  private int input;
  private boolean inGroup;

  /** Reads runs of which each continues the one before it. */
  private static final class SequenceReader {
    final Iterator<SortedRun> rest;
    final int rank;
    final int bufferSize;
    SortedRun run;
    EntryCursor cursor;
    long prefix;

    SequenceReader(List<SortedRun> sequence, int rank, int bufferSize) {
      this.rest = sequence.iterator();
      this.rank = rank;
      this.bufferSize = bufferSize;
      this.run = rest.next();
      this.cursor = new EntryCursor(run.block, bufferSize);
    }

    boolean advance() throws IOException {
      boolean found = cursor.next() || openNextRun();
      prefix = found ? ByteArrays.prefix(cursor.buffer, cursor.keyStart, cursor.keyEnd) : 0;
      return found;
    }

    private boolean openNextRun() throws IOException {
      while (rest.hasNext()) {
        run = rest.next();
        cursor = new EntryCursor(run.block, bufferSize);
        if (cursor.next()) {
          return true;
        }
      }
      return false;
    }

    boolean precedes(SequenceReader other) {
      if (prefix != other.prefix) {
        return prefix < other.prefix;
      }
      int order =
          cursor.compareKey(other.cursor.buffer, other.cursor.keyStart, other.cursor.keyEnd);
      return order != 0 ? order < 0 : rank < other.rank;
    }
  }

  /** Of equal keys, the one from the earlier sequence comes first. No sequence may be empty. */
  MergedRuns(List<List<SortedRun>> sequences, int bufferSize, RecordPosition position)
      throws IOException {
    this.position = position;
    this.heap = new SequenceReader[sequences.size()];
    for (List<SortedRun> sequence : sequences) {
      SequenceReader reader = new SequenceReader(sequence, size, bufferSize);
      if (reader.advance()) {
        heap[size++] = reader;
      }
    }
    for (int i = size / 2 - 1; i >= 0; i--) {
      siftDown(i);
    }
  }

  /** Reads runs one after another, in the order of their origins. */
  public static MergedRuns concatenated(List<SortedRun> runs, RecordPosition position)
      throws IOException {
    List<SortedRun> sequence =
        runs.stream().sorted(Comparator.comparing(run -> run.origin)).toList();
    return new MergedRuns(
        sequence.isEmpty() ? List.of() : List.of(sequence), EntryCursor.BUFFER_SIZE, position);
  }

  /** Visits each record of the runs, which may be kept, with the position set to the record's. */
  public static void readAll(
      List<SortedRun> runs, RecordType type, RecordPosition position, RecordSink visitor)
      throws IOException {
    MergedRuns merged = concatenated(runs, position);
    for (CtlRecord record = merged.nextRecord(type);
        record != null;
        record = merged.nextRecord(type)) {
      visitor.accept(record);
    }
  }

  /** The next entry of any group, as a record that may be kept; null at the end. */
  public @Nullable CtlRecord nextRecord(RecordType type) throws IOException {
    if (!next() && !(nextGroup() && next())) {
      return null;
    }
    CtlRecord record = new CtlRecord(type);
    read(record);
    return record;
  }

  /** The writer must have the same {@link RecordPosition}. */
  void copyTo(RunWriter writer) throws IOException {
    while (nextGroup()) {
      while (next()) {
        writer.copy(groupKey, payload);
      }
    }
  }

  /** How many runs it reads side by side. */
  int fanIn() {
    return heap.length;
  }

  @Override
  public boolean nextGroup() throws IOException {
    while (isInGroup()) {
      advance();
    }
    inGroup = size > 0;
    if (inGroup) {
      EntryCursor first = heap[0].cursor;
      groupKey.resize(0);
      groupKey.append(first.buffer, first.keyStart, first.keyEnd);
    }
    return inGroup;
  }

  @Override
  public boolean next() throws IOException {
    if (!isInGroup()) {
      return false;
    }
    SequenceReader first = heap[0];
    input = first.run.origin.input();
    payload.load(first.cursor, first.run.dictionary, position);
    advance();
    return true;
  }

  @Override
  public int input() {
    return input;
  }

  @Override
  public void lend(CtlRecord into) {
    payload.lend(into);
  }

  @Override
  public void read(CtlRecord into) {
    payload.read(into);
  }

  private boolean isInGroup() {
    inGroup =
        inGroup && size > 0 && heap[0].cursor.compareKey(groupKey.array(), 0, groupKey.size()) == 0;
    return inGroup;
  }

  private void advance() throws IOException {
    if (!heap[0].advance()) {
      heap[0] = heap[--size];
    }
    siftDown(0);
  }

  private void siftDown(int from) {
    SequenceReader moving = heap[from];
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1].precedes(heap[child])) {
        child++;
      }
      if (!heap[child].precedes(moving)) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moving;
  }
}
