package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A sort buffer. It grows as far as the run size and the memory budget allow, and hands on a sorted
 * run whenever it is full.
 */
public final class RunWriter implements EntryWriter {
  private static final int MAX_INDEX_SIZE = 512;

  /** An index stays in memory when its run is spilled, so it is no denser than this. */
  private static final int INDEX_SPACING = 1 << 14;

  /** Sorting copies the entries, so a buffer takes this many times its size. */
  private static final int COPIES = 2;

  private static final long LEAST_CAPACITY = MemoryBudget.MIN_BUFFER / COPIES;
  private static final long SMALL_CAPACITY = 1 << 20;

  private final RecordPosition position;
  private final boolean timed;
  private final long runSize;
  private final MemoryBudget.Reservation reservation;
  private final RunReceiver receiver;
  private SortBuffer buffer = SortBuffer.take();
  private PayloadWriter payloads;
  private RunOrigin origin;
  private long capacity;

  /** Takes the finished runs. */
  public interface RunReceiver {
    void accept(SortedRun run) throws IOException;
  }

  /**
   * Its runs are numbered from the origin on.
   *
   * @param timed whether entries keep their event time and window
   */
  public RunWriter(
      RunOrigin origin,
      RecordPosition position,
      boolean timed,
      long runSize,
      MemoryBudget memory,
      RunReceiver receiver) {
    this.origin = origin;
    this.position = position;
    this.timed = timed;
    this.runSize = runSize;
    this.reservation = memory.reservation(MemoryBudget.MIN_BUFFER);
    this.receiver = receiver;
    this.payloads = new PayloadWriter(buffer.entries, timed);
  }

  /**
   * The run size at which the sort buffers of all cores together take a third of the budget, so
   * that the first to fill does not starve the others.
   */
  public static long fairRunSize(long most, MemoryBudget memory, int buffersPerCore) {
    long buffers = (long) buffersPerCore * Runtime.getRuntime().availableProcessors();
    return Math.min(most, Math.max(LEAST_CAPACITY, memory.limit() / 3 / COPIES / buffers));
  }

  @Override
  public void add(ByteSink key, CtlRecord record) throws IOException {
    int start = EntryCursor.startEntry(buffer.entries, key);
    payloads.write(position, record);
    endEntry(key, start);
  }

  /** Adds an entry that was read from another run. */
  void copy(ByteSink key, PayloadReader payload) throws IOException {
    int start = EntryCursor.startEntry(buffer.entries, key);
    payloads.copy(position, payload);
    endEntry(key, start);
  }

  private void endEntry(ByteSink key, int start) throws IOException {
    EntryCursor.endEntry(buffer.entries, start);
    buffer.sorter.add(key, start);
    if (size() >= capacity && !tryGrow()) {
      flush();
    }
  }

  private long size() {
    return buffer.entries.size() + buffer.sorter.footprint();
  }

  /**
   * Asks the budget for a larger buffer. One that outgrows a small size nearly always fills, so it
   * then asks for the whole run size at once.
   */
  private boolean tryGrow() {
    long next = size() < LEAST_CAPACITY ? LEAST_CAPACITY : SMALL_CAPACITY;
    for (long wanted = size() < next ? Math.min(next, runSize) : runSize;
        wanted > size();
        wanted /= 2) {
      if (reservation.tryGrowTo(COPIES * wanted)) {
        capacity = wanted;
        if (capacity > SMALL_CAPACITY) {
          buffer.entries.reserve(capacity / 2);
        }
        return true;
      }
    }
    return false;
  }

  @Override
  public void appendOrigin(ByteSink key) {
    KeyBytes.append(origin.rank(), false, key);
    KeyBytes.append(origin.unit(), false, key);
  }

  /**
   * Hands on what is left, and gives its memory back. There is always a run, so that the next stage
   * runs even without records.
   */
  public void finish() throws IOException {
    if (buffer.entries.size() > 0 || origin.run() == 0) {
      flush();
    }
    buffer.release();
    buffer = new SortBuffer();
    payloads = new PayloadWriter(buffer.entries, timed);
    reservation.resize(0);
    capacity = 0;
  }

  private void flush() throws IOException {
    byte[] unsorted = buffer.entries.array();
    byte[] sorted = new byte[buffer.entries.size()];
    List<IndexedKey> index = new ArrayList<>();
    int spacing =
        Math.max(
            sorted.length / MAX_INDEX_SIZE,
            Math.min(sorted.length / SortedRun.SAMPLE_SIZE, INDEX_SPACING));
    buffer.sorter.sort(unsorted);
    int nextIndexed = 0;
    int largest = 0;
    for (int i = 0, at = 0; i < buffer.sorter.size(); i++) {
      int start = buffer.sorter.start(i);
      int size = ByteArrays.intAt(unsorted, start + Integer.BYTES);
      if (at >= nextIndexed) {
        index.add(
            new IndexedKey(
                unsorted, start + EntryCursor.HEADER, ByteArrays.intAt(unsorted, start), at));
        nextIndexed = at + spacing;
      }
      System.arraycopy(unsorted, start, sorted, at, size);
      at += size;
      largest = Math.max(largest, size);
    }
    receiver.accept(
        new SortedRun(
            origin,
            new EntryBlock.InMemory(sorted, 0, sorted.length),
            payloads.dictionary(),
            index,
            largest));
    origin = origin.next();
    buffer.clear();
    payloads = new PayloadWriter(buffer.entries, timed);
  }
}
