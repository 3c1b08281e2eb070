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
  private final SequenceReader[] readers;
  private final LoserTree tree;
  private int input;

  /** Whether the next entry has the group's key. */
  private boolean inGroup;

  /** Reads runs of which each continues the one before it. */
  private static final class SequenceReader {
    final Iterator<SortedRun> rest;
    final int bufferSize;
    SortedRun run;
    EntryCursor cursor;

    SequenceReader(List<SortedRun> sequence, int bufferSize) {
      this.rest = sequence.iterator();
      this.bufferSize = bufferSize;
      this.run = rest.next();
      this.cursor = new EntryCursor(run.block, bufferSize);
    }

    boolean openNextRun() throws IOException {
      while (rest.hasNext()) {
        run = rest.next();
        cursor = new EntryCursor(run.block, bufferSize);
        if (cursor.next()) {
          return true;
        }
      }
      return false;
    }
  }

  /** Of equal keys, the one from the earlier sequence comes first. No sequence may be empty. */
  MergedRuns(List<List<SortedRun>> sequences, int bufferSize, RecordPosition position)
      throws IOException {
    this.position = position;
    this.readers = new SequenceReader[sequences.size()];
    this.tree = new LoserTree(readers.length);
    for (int i = 0; i < readers.length; i++) {
      readers[i] = new SequenceReader(sequences.get(i), bufferSize);
      readNext(i);
    }
    tree.start();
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
    return readers.length;
  }

  @Override
  public boolean nextGroup() throws IOException {
    while (inGroup) {
      advance();
    }
    inGroup = !tree.isEmpty();
    if (inGroup) {
      EntryCursor first = readers[tree.winner()].cursor;
      groupKey.resize(0);
      ByteArrays.append(groupKey, first.buffer, first.keyStart, first.keyEnd);
    }
    return inGroup;
  }

  @Override
  public ByteSink key() {
    return groupKey;
  }

  @Override
  public boolean next() throws IOException {
    if (!inGroup) {
      return false;
    }
    SequenceReader first = readers[tree.winner()];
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

  private void advance() throws IOException {
    readNext(tree.winner());
    tree.replay();
    inGroup = !tree.isEmpty() && readers[tree.winner()].cursor.hasKey(groupKey);
  }

  private void readNext(int index) throws IOException {
    SequenceReader reader = readers[index];
    if (reader.cursor.next() || reader.openNextRun()) {
      tree.set(index, reader.cursor);
    } else {
      tree.end(index);
    }
  }
}
