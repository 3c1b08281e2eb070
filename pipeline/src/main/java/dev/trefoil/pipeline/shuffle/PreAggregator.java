package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates the records of one unit of work before a shuffle.
 *
 * <p>While the groups are few, each record goes straight to its own. A larger table would miss the
 * cache for each, so records then wait unsearched, and are merged in batches: into the unit's
 * table, or at its end into {@link SharedGroups}. Where keys hardly repeat, they are not merged.
 */
public final class PreAggregator implements RecordSink {
  private static final int CACHED_GROUPS = 1 << 13;
  private static final long MAX_WAITING_BYTES = 24 << 20;

  /** Keeping collected values longer would save nothing, and make huge entries. */
  private static final long MAX_COLLECTED_BYTES = 8 << 20;

  /** Fewer cost next to nothing to shuffle. */
  private static final int FEWEST_SHARED_GROUPS = 256;

  private final Aggregation aggregation;
  private final RecordOrigin origin;
  private final EntryWriter entries;
  private final MemoryBudget.Reservation reservation;
  private final long waitingLimit;
  private final long tableLimit;
  private final ByteSink key = new ByteSink(64);
  private GroupTable table;

  private long tableBytes;

  /** The records that came after all of the table's, in small tables. */
  private final List<GroupTable> waiting = new ArrayList<>();

  /** The footprint of those that are full. */
  private long waitingBytes;

  /** The last of them, unless it is full. */
  private @Nullable GroupTable filling;

  private boolean merges = true;
  private @Nullable SharedGroups shared;

  public PreAggregator(
      Aggregation aggregation, RecordPosition position, MemoryBudget memory, EntryWriter entries) {
    this.aggregation = aggregation;
    this.origin = new RecordOrigin(position);
    this.entries = entries;
    this.reservation = memory.reservation(MemoryBudget.MIN_BUFFER);
    int cores = Runtime.getRuntime().availableProcessors();
    this.waitingLimit = limit(memory.limit() / 4 / cores, MAX_WAITING_BYTES);
    this.tableLimit =
        limit(
            memory.limit() / 3,
            aggregation.collects() ? MAX_COLLECTED_BYTES : GroupTable.MAX_FOOTPRINT);
    this.table = new GroupTable(aggregation, origin);
  }

  private static long limit(long share, long most) {
    return Math.max(MemoryBudget.MIN_BUFFER, Math.min(share, most));
  }

  public Aggregation aggregation() {
    return aggregation;
  }

  /** Has it keep its last groups for {@link #commit}. This comes before the first record. */
  public void shareWith(SharedGroups groups, RunOrigin unit) {
    origin.unit = unit.unitOrdinal();
    shared = groups;
  }

  @Override
  public void accept(CtlRecord record) throws IOException {
    aggregation.key().encode(record, origin.position, key);
    if (table.size() < CACHED_GROUPS || aggregation.collects()) {
      table.add(key, record);
      tableBytes = table.footprint();
      if (tableBytes > tableLimit || !reservation.tryGrowTo(tableBytes)) {
        flush();
      }
    } else {
      append(record);
    }
  }

  private void append(CtlRecord record) throws IOException {
    if (filling == null) {
      filling = new GroupTable(aggregation, origin);
      waiting.add(filling);
    }
    filling.append(key, record);
    long bytes = waitingBytes + filling.footprint();
    if (filling.isFull()) {
      waitingBytes = bytes;
      filling = null;
    }
    if (bytes > waitingLimit || !reservation.tryGrowTo(tableBytes + bytes)) {
      makeRoom();
    }
  }

  private void makeRoom() throws IOException {
    mergeWaiting();
    tableBytes = table.footprint();
    if (!merges
        || tableBytes > tableLimit
        || (table.size() > GroupTable.GROUPS_ON_TRIAL && !table.reduces())
        || !reservation.tryGrowTo(tableBytes + waitingLimit / 2)) {
      flush();
    }
  }

  private void mergeWaiting() {
    if (merges) {
      GroupBatch batch = new GroupBatch(0);
      for (GroupTable records : waiting) {
        records.arrangeIn(batch);
        table.merge(records, batch, 0);
      }
      clearWaiting();
    }
  }

  private void clearWaiting() {
    waiting.clear();
    waitingBytes = 0;
    filling = null;
  }

  /** The first records after it always go to the table, and show when merging pays again. */
  private void flush() throws IOException {
    merges = table.reduces();
    table.writeTo(entries);
    table = new GroupTable(aggregation, origin);
    for (GroupTable records : waiting) {
      records.writeTo(entries);
    }
    clearWaiting();
    reservation.resize(0);
  }

  @Override
  public void finish() throws IOException {
    if (shared != null && shared.reduces() && table.size() >= FEWEST_SHARED_GROUPS) {
      return;
    }
    if (shared == null || table.reduces()) {
      mergeWaiting();
    }
    flush();
    shared = null;
  }

  /**
   * Adds what {@link #finish} has kept to the shared groups. That cannot be undone, so the unit
   * must have succeeded, and must not be tried again even if this fails.
   *
   * @return the shared groups, if this was the first unit to add to them
   */
  public Optional<SharedGroups> commit() throws IOException {
    if (shared == null) {
      return Optional.empty();
    }
    waiting.add(0, table);
    shared.add(waiting);
    return shared.announce() ? Optional.of(shared) : Optional.empty();
  }
}
