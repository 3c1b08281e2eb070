package dev.trefoil.pipeline.graph;

import java.util.concurrent.atomic.AtomicLong;

/**
 * One user's account with the memory budget of the process, which all sort buffers, hash tables and
 * cached blocks share. A user that is refused memory spills. Closing the account gives back all
 * that it holds. Threads may share it.
 */
public final class MemoryBudget implements AutoCloseable {
  /** What a buffer gets even from an exhausted budget, so that work can go on. */
  public static final long MIN_BUFFER = 1 << 18;

  /** The rest of the heap is for records in flight, scripts, Beam and the garbage collector. */
  private static final long PROCESS_LIMIT = Runtime.getRuntime().maxMemory() / 5 * 2;

  private static final AtomicLong PROCESS_RESERVED = new AtomicLong();

  private final long limit;
  private long reserved;
  private boolean closed;

  private MemoryBudget(long limit) {
    this.limit = limit;
  }

  /** An account that is refused once the process holds {@code limit} bytes, or its whole budget. */
  public static MemoryBudget open(long limit) {
    return new MemoryBudget(Math.min(limit, PROCESS_LIMIT));
  }

  /** A new account for blocks. They are the cheapest to spill, and so are refused first. */
  public MemoryBudget openForBlocks() {
    return new MemoryBudget(limit / 2);
  }

  /** A new account for a table that outlives units of work, which leaves them some buffers. */
  public MemoryBudget openForTable() {
    return new MemoryBudget(limit / 4 * 3);
  }

  /** What all accounts hold. */
  public static long reservedInProcess() {
    return PROCESS_RESERVED.get();
  }

  public long limit() {
    return limit;
  }

  public synchronized boolean tryReserve(long bytes) {
    long before = PROCESS_RESERVED.get();
    while (!closed && before + bytes <= limit) {
      if (PROCESS_RESERVED.compareAndSet(before, before + bytes)) {
        reserved += bytes;
        return true;
      }
      before = PROCESS_RESERVED.get();
    }
    return false;
  }

  /** Counts memory that cannot be spilled, even past the limit, so that others spill sooner. */
  public synchronized void reserve(long bytes) {
    if (!closed) {
      reserved += bytes;
      PROCESS_RESERVED.addAndGet(bytes);
    }
  }

  @Override
  public synchronized void close() {
    reserve(-reserved);
    closed = true;
  }

  /** A reservation that starts empty, and may always grow to {@code guaranteed} bytes. */
  public Reservation reservation(long guaranteed) {
    return new Reservation(guaranteed);
  }

  /** The memory of one growing buffer or table. It belongs to one thread. */
  public final class Reservation {
    private final long guaranteed;
    private long size;

    private Reservation(long guaranteed) {
      this.guaranteed = guaranteed;
    }

    /** Whether it has, or could get, this many bytes. It is cheap enough for each record. */
    public boolean tryGrowTo(long bytes) {
      return bytes <= size || grow(bytes);
    }

    private boolean grow(long bytes) {
      long wanted = Math.max(bytes, size + size / 8);
      if (bytes <= guaranteed) {
        reserve(wanted - size);
      } else if (!tryReserve(wanted - size)) {
        return false;
      }
      size = wanted;
      return true;
    }

    /** Sets it to what is in fact held. */
    public void resize(long bytes) {
      reserve(bytes - size);
      size = bytes;
    }
  }
}
