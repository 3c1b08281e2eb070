package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.SideRecords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A join's build side that does not fit the memory budget. Its entries are sorted by the hash of
 * their keys and spilled, and a probe reads one bucket of them. Unlike a join that partitions both
 * sides, it leaves the probe side streaming, and so in the order that it has without a spill.
 */
final class SpilledJoinTable implements JoinTable {
  private static final int BYTES_PER_BUCKET = 512;
  private static final int MAX_BUCKETS = 1 << 19;
  private static final int RUN_SIZE = 8 << 20;
  private static final int FAN_IN = 256;

  private final MemoryBudget memory;
  private final SpillStore spill;

  /** The spilled entries. The runs do not overlap, and are in order. */
  private final List<SortedRun> runs = new ArrayList<>();

  /** Where each bucket starts, and where the last ends: a run's number above an offset in it. */
  private final long[] bucketStarts;

  private final int bucketShift;
  private int bucketsStarted;

  private SpilledJoinTable(long bytes, MemoryBudget budget, Path folder) {
    int buckets = Integer.highestOneBit((int) Math.min(MAX_BUCKETS, 2 + bytes / BYTES_PER_BUCKET));
    bucketStarts = new long[buckets + 1];
    bucketShift = Integer.SIZE - Integer.numberOfTrailingZeros(buckets);
    spill = new SpillStore(folder, budget);
    memory = budget.openForTable();
    memory.reserve((long) Long.BYTES * buckets);
  }

  static JoinTable build(SideRecords side, KeyEncoder encoder, MemoryBudget budget, Path folder)
      throws IOException {
    SpilledJoinTable table = new SpilledJoinTable(side.encodedBytes(), budget, folder);
    boolean built = false;
    try (MemoryBudget buffers = MemoryBudget.open(budget.limit());
        SpillStore unmerged = new SpillStore(folder, budget)) {
      table.fill(side, encoder, buffers, unmerged);
      built = true;
      return table;
    } finally {
      if (!built) {
        table.close();
      }
    }
  }

  private void fill(SideRecords side, KeyEncoder encoder, MemoryBudget buffers, SpillStore unmerged)
      throws IOException {
    List<SortedRun> sorted = new ArrayList<>();
    RunWriter writer =
        new RunWriter(
            new RunOrigin(0, 0, 0, 0),
            side.position(),
            false,
            RUN_SIZE,
            buffers,
            run -> sorted.add(run.keptIn(unmerged)));
    ByteSink key = new ByteSink(64);
    ByteSink hashed = new ByteSink(64);
    for (CtlRecord record : side.records()) {
      if (!encoder.hasNull(record)) {
        encoder.encode(record, side.position(), key);
        prependHash(key, hashed);
        writer.add(hashed, record);
      }
    }
    writer.finish();
    new RunMerger(FAN_IN, RUN_SIZE, buffers, unmerged).merge(sorted, 0, this::append);
    Arrays.fill(bucketStarts, bucketsStarted, bucketStarts.length, address(runs.size(), 0));
  }

  private void append(SortedRun run) throws IOException {
    for (EntryCursor entries = new EntryCursor(run.block); entries.next(); ) {
      for (int bucket = bucketOf(entries.buffer, entries.keyStart); bucketsStarted <= bucket; ) {
        bucketStarts[bucketsStarted++] = address(runs.size(), entries.offset());
      }
    }
    runs.add(run.withoutIndex().keptIn(spill));
  }

  private static void prependHash(ByteSink key, ByteSink hashed) {
    hashed.resize(0);
    ByteArrays.putInt(
        hashed.reserve(Integer.BYTES), 0, ByteArrays.hash(key.array(), 0, key.size()));
    hashed.resize(Integer.BYTES);
    hashed.append(key.array(), 0, key.size());
  }

  private int bucketOf(byte[] hashedKey, int start) {
    return ByteArrays.intAt(hashedKey, start) >>> bucketShift;
  }

  private static long address(int run, int offset) {
    return ((long) run << Integer.SIZE) | offset;
  }

  @Override
  public MatchCursor cursor(RecordPosition position) {
    return new BucketCursor(position);
  }

  private final class BucketCursor implements MatchCursor {
    private final RecordPosition position;
    private final PayloadReader payload = new PayloadReader();
    private final ByteSink wanted = new ByteSink(64);
    private @Nullable EntryCursor entries;
    private int run;

    /** The addresses of the part of the bucket that has not been opened. */
    private long rest;

    private long end;

    BucketCursor(RecordPosition position) {
      this.position = position;
    }

    @Override
    public void seek(ByteSink key) {
      prependHash(key, wanted);
      int bucket = bucketOf(wanted.array(), 0);
      rest = bucketStarts[bucket];
      end = bucketStarts[bucket + 1];
      entries = null;
    }

    @Override
    public boolean next(CtlRecord into) throws IOException {
      while (true) {
        if (entries != null && entries.next()) {
          int order = entries.compareKey(wanted.array(), 0, wanted.size());
          if (order == 0) {
            payload.load(entries, runs.get(run).dictionary, position);
            payload.lend(into);
          }
          if (order >= 0) {
            return order == 0;
          }
        } else if (rest < end) {
          run = (int) (rest >>> Integer.SIZE);
          EntryBlock block = runs.get(run).block;
          int to = run == (int) (end >>> Integer.SIZE) ? (int) end : block.length();
          entries = new EntryCursor(block.slice((int) rest, to));
          rest = address(run + 1, 0);
        } else {
          return false;
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    memory.close();
    spill.close();
  }
}
