package dev.trefoil.beam.shuffle;

import dev.trefoil.beam.graph.EntryWriter;
import dev.trefoil.beam.graph.Position;
import dev.trefoil.connectors.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Gathers one unit's entries, and hands them on as sorted runs. */
public final class RunWriter implements EntryWriter {
  private static final int MARKS_PER_RUN = 512;
  private static final int SMALL = 1 << 19;

  private final Position position;
  private final boolean timed;
  private final long runSize;
  private final Receiver receiver;
  private final ByteSink entries = new ByteSink(1 << 12);
  private final EntrySorter order = new EntrySorter();
  private PayloadWriter payloads;
  private RunOrigin origin;

  /** Takes the finished runs. */
  public interface Receiver {
    void accept(SortedRun run) throws IOException;
  }

  public RunWriter(
      RunOrigin origin, Position position, boolean timed, long runSize, Receiver receiver) {
    this.origin = origin;
    this.position = position;
    this.timed = timed;
    this.runSize = runSize;
    this.receiver = receiver;
    this.payloads = new PayloadWriter(entries, timed);
  }

  @Override
  public void add(ByteSink key, CtlRecord record) throws IOException {
    int start = EntryCursor.startEntry(entries, key);
    payloads.write(position, record);
    EntryCursor.endEntry(entries, start);
    order.add(key, start);
    if (entries.size() >= SMALL && entries.array().length < runSize / 2) {
      // Past this size a unit nearly always fills megabytes, and growing by steps would copy them
      // often.
      entries.reserve(runSize / 2);
    }
    if (entries.size() + order.footprint() >= runSize) {
      flush();
    }
  }

  @Override
  public void appendOrigin(ByteSink key) {
    KeyBytes.append(origin.rank(), false, key);
    KeyBytes.append(origin.unit(), false, key);
  }

  /** Every unit gives at least one run, so that the next stage runs even without records. */
  public void finish() throws IOException {
    if (entries.size() > 0 || origin.run() == 0) {
      flush();
    }
  }

  private void flush() throws IOException {
    byte[] unsorted = entries.array();
    byte[] sorted = new byte[entries.size()];
    List<IndexedKey> marks = new ArrayList<>();
    order.sort(unsorted);
    int nextMark = 0;
    int largest = 0;
    for (int i = 0, at = 0; i < order.size(); i++) {
      int start = order.start(i);
      int size = ByteArrays.intAt(unsorted, start + Integer.BYTES);
      if (at >= nextMark) {
        marks.add(
            new IndexedKey(
                unsorted, start + EntryCursor.HEADER, ByteArrays.intAt(unsorted, start), at));
        nextMark = at + sorted.length / MARKS_PER_RUN;
      }
      System.arraycopy(unsorted, start, sorted, at, size);
      at += size;
      largest = Math.max(largest, size);
    }
    receiver.accept(
        new SortedRun(
            origin,
            new EntryBlock.InMemory(sorted, 0, sorted.length),
            payloads.names(),
            marks,
            largest));
    origin = origin.next();
    entries.resize(0);
    order.clear();
    payloads = new PayloadWriter(entries, timed);
  }
}
