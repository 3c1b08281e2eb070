package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.MemoryBudget;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps blocks in memory while the budget allows it, and spills the rest to a temporary file.
 * Closing it frees both. Threads may share it, but its blocks cannot leave the JVM.
 */
public final class SpillStore implements Closeable {
  /** The JDK copies through a native buffer as large as the request, which each thread keeps. */
  private static final int MAX_TRANSFER = 1 << 18;

  private final Path folder;
  private final MemoryBudget memory;

  /** A larger block holds a huge record. It is spilled, to leave the heap to the next one. */
  private final long largestInMemory;

  private final Queue<EntryBlock.InMemory> inMemory = new ConcurrentLinkedQueue<>();
  private final AtomicLong fileSize = new AtomicLong();
  private final AtomicLong unread = new AtomicLong();
  private @Nullable FileChannel file;

  /** A range of the file. */
  record OnDisk(FileChannel file, long start, int length) implements EntryBlock {
    @Override
    public EntryBlock slice(int from, int to) {
      return new OnDisk(file, start + from, to - from);
    }

    @Override
    public void read(int from, byte[] target, int offset, int count) throws IOException {
      for (int done = 0; done < count; ) {
        int read =
            file.read(
                ByteBuffer.wrap(target, offset + done, Math.min(MAX_TRANSFER, count - done)),
                start + from + done);
        if (read < 0) {
          throw new EOFException("a temporary file is shorter than when it was written");
        }
        done += read;
      }
    }
  }

  /** It opens an account of its own with the budget, and so may outlive the given one. */
  public SpillStore(Path folder, MemoryBudget budget) {
    this.folder = folder;
    this.memory = budget.openForBlocks();
    this.largestInMemory = Math.max(32 << 20, memory.limit() / 4);
  }

  /** The same entries, in memory or on disk. */
  EntryBlock keep(EntryBlock block) throws IOException {
    unread.addAndGet(block.length());
    if (block.length() == 0 || !(block instanceof EntryBlock.InMemory bytes)) {
      return block;
    }
    if (block.length() > largestInMemory || !memory.tryReserve(block.length())) {
      return spill(bytes.buffer());
    }
    EntryBlock.InMemory kept = bytes.alias();
    inMemory.add(kept);
    return kept;
  }

  /**
   * Notes that some of its bytes are no longer needed, and closes it when none is. No block may be
   * added after the first call.
   */
  public void consume(long bytes) throws IOException {
    if (unread.addAndGet(-bytes) == 0) {
      close();
    }
  }

  private EntryBlock spill(ByteBuffer bytes) throws IOException {
    int length = bytes.remaining();
    try {
      FileChannel channel = open();
      long start = fileSize.getAndAdd(length);
      for (int done = 0; done < length; ) {
        done +=
            channel.write(bytes.slice(done, Math.min(MAX_TRANSFER, length - done)), start + done);
      }
      return new OnDisk(channel, start, length);
    } catch (IOException e) {
      throw new IOException(
          "cannot write a temporary file in " + folder + ": " + IoFailures.reason(e), e);
    }
  }

  private synchronized FileChannel open() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile(folder, "trefoil-", ".spill"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }

  @Override
  public synchronized void close() throws IOException {
    inMemory.forEach(EntryBlock.InMemory::free);
    inMemory.clear();
    memory.close();
    if (file != null) {
      file.close();
    }
  }
}
