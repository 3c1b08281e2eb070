package dev.trefoil.beam.shuffle;

import dev.trefoil.beam.graph.Groups;
import dev.trefoil.beam.graph.Position;
import dev.trefoil.beam.graph.RecordSink;
import dev.trefoil.connectors.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads sorted runs as one. Of equal keys, the one from the earlier origin comes first. */
public final class MergedRuns implements Groups {
  private final Position position;
  private final PayloadReader payload = new PayloadReader();
  private final ByteSink groupKey = new ByteSink(64);
  private final Head[] heap;
  private int size;
  private int input;
  private boolean inGroup;

  private static final class Head {
    final SortedRun run;
    final int rank;
    final EntryCursor cursor;
    long prefix;

    Head(SortedRun run, int rank) {
      this.run = run;
      this.rank = rank;
      this.cursor = new EntryCursor(run.block);
    }

    boolean advance() throws IOException {
      boolean found = cursor.next();
      prefix = found ? ByteArrays.prefix(cursor.buffer, cursor.keyStart, cursor.keyEnd) : 0;
      return found;
    }

    boolean precedes(Head other) {
      if (prefix != other.prefix) {
        return prefix < other.prefix;
      }
      int order =
          cursor.compareKey(other.cursor.buffer, other.cursor.keyStart, other.cursor.keyEnd);
      return order != 0 ? order < 0 : rank < other.rank;
    }
  }

  public MergedRuns(List<SortedRun> runs, Position position) throws IOException {
    this.position = position;
    this.heap = new Head[runs.size()];
    for (SortedRun run : runs.stream().sorted(Comparator.comparing(each -> each.origin)).toList()) {
      Head head = new Head(run, size);
      if (head.advance()) {
        heap[size++] = head;
      }
    }
    for (int i = size / 2 - 1; i >= 0; i--) {
      sink(i);
    }
  }

  /** Visits each record of the runs, which may be kept, with the position set to the record's. */
  public static void readAll(
      List<SortedRun> runs, RecordType type, Position position, RecordSink visitor)
      throws IOException {
    MergedRuns merged = new MergedRuns(runs, position);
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
    Head head = heap[0];
    input = head.run.origin.input();
    payload.load(head.cursor, head.run.names, position);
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
    sink(0);
  }

  private void sink(int from) {
    Head moving = heap[from];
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
