package dev.trefoil.pipeline.shuffle;

import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;

/**
 * The groups of all the units that feed one step, in a process that runs each unit to success at
 * most once. So a group is sorted and shuffled once, and not once for each unit.
 *
 * <p>It is divided into shards by hash. Threads merge into different ones at the same time, and
 * when the memory budget refuses one, only that one becomes a sorted run.
 */
public final class SharedGroups implements RunGroup, AutoCloseable {
  private static final long serialVersionUID = 1;
  private static final int SHARD_BITS = 4;
  private static final int SHARDS = 1 << SHARD_BITS;

  private final transient Aggregation aggregation;
  private final transient boolean timed;
  private final transient long runSize;
  private final transient MemoryBudget tables;
  private final transient MemoryBudget buffers;
  private final transient RunKeeper keeper;
  private final transient List<Shard> shards;
  private final transient AtomicLong taken = new AtomicLong();
  private final transient AtomicLong written = new AtomicLong();
  private final transient AtomicBoolean announced = new AtomicBoolean();

  /** Puts a run where it can wait. */
  public interface RunKeeper {
    SortedRun keep(SortedRun run) throws IOException;
  }

  /**
   * It opens accounts of its own with the budget, and so may outlive the given one.
   *
   * @param timed whether entries keep their event time and window
   */
  public SharedGroups(
      Aggregation aggregation, boolean timed, long runSize, MemoryBudget budget, RunKeeper keeper) {
    this.aggregation = aggregation;
    this.timed = timed;
    this.runSize = RunWriter.fairRunSize(runSize, budget, 1);
    this.tables = budget.openForTable();
    this.buffers = MemoryBudget.open(budget.limit());
    this.keeper = keeper;
    this.shards = IntStream.range(0, SHARDS).mapToObj(Shard::new).toList();
  }

  private final class Shard {
    final Lock lock = new ReentrantLock();
    final List<SortedRun> runs = new ArrayList<>();
    private final int number;
    private final RecordOrigin origin = new RecordOrigin(new RecordPosition());
    private final MemoryBudget.Reservation reservation =
        tables.reservation(MemoryBudget.MIN_BUFFER);
    private GroupTable table = new GroupTable(aggregation, origin);

    Shard(int number) {
      this.number = number;
    }

    void merge(GroupTable source, GroupBatch batch) throws IOException {
      table.merge(source, batch, number);
      long bytes = table.footprint();
      if (bytes > GroupTable.MAX_FOOTPRINT
          || (table.size() > GroupTable.GROUPS_ON_TRIAL / SHARDS && !table.reduces())
          || !reservation.tryGrowTo(bytes)) {
        flush();
      }
    }

    /** Its runs come after all others, since a unit shares only its last groups. */
    void flush() throws IOException {
      if (table.size() == 0) {
        return;
      }
      RunOrigin first = new RunOrigin(0, Integer.MAX_VALUE, number, runs.size());
      RunWriter writer =
          new RunWriter(
              first, origin.position, timed, runSize, buffers, run -> runs.add(keeper.keep(run)));
      table.writeTo(writer);
      written.addAndGet(table.size());
      table = new GroupTable(aggregation, origin);
      reservation.resize(0);
      writer.finish();
    }
  }

  /** Whether it is worth adding to, by how many groups it has had to write. */
  boolean reduces() {
    return GroupTable.reduces(taken.get(), written.get());
  }

  void add(List<GroupTable> sources) throws IOException {
    GroupBatch batch = new GroupBatch(SHARD_BITS);
    for (GroupTable source : sources) {
      taken.addAndGet(source.size());
      source.arrangeIn(batch);
      for (int left = (1 << SHARDS) - 1; left != 0; ) {
        Shard shard = lockOneOf(left);
        try {
          shard.merge(source, batch);
        } finally {
          shard.lock.unlock();
        }
        left &= ~(1 << shard.number);
      }
    }
    if (!reduces()) {
      for (Shard shard : shards) {
        flush(shard);
      }
    }
  }

  /** Waits only if all the shards with these bits are busy. */
  private Shard lockOneOf(int numbers) {
    for (int rest = numbers; rest != 0; rest &= rest - 1) {
      Shard shard = shards.get(Integer.numberOfTrailingZeros(rest));
      if (shard.lock.tryLock()) {
        return shard;
      }
    }
    Shard first = shards.get(Integer.numberOfTrailingZeros(numbers));
    first.lock.lock();
    return first;
  }

  private static List<SortedRun> flush(Shard shard) throws IOException {
    shard.lock.lock();
    try {
      shard.flush();
      return List.copyOf(shard.runs);
    } finally {
      shard.lock.unlock();
    }
  }

  /** True for the first caller, who is to send it to the shuffle. */
  boolean announce() {
    return !announced.getAndSet(true);
  }

  @Override
  public List<SortedRun> runs() throws IOException {
    try {
      return shards.parallelStream()
          .flatMap(
              shard -> {
                try {
                  return flush(shard).stream();
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              })
          .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public void close() {
    tables.close();
    buffers.close();
  }
}
