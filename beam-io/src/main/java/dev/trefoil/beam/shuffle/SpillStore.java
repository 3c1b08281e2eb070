package dev.trefoil.beam.shuffle;

import dev.trefoil.lang.source.IoFailures;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Leaves blocks in memory up to a budget, and moves the rest to a file that vanishes with the
 * process. Threads may share it, but its blocks cannot leave the JVM.
 */
public final class SpillStore implements Closeable {
  /**
   * The JDK copies through a native buffer as large as the request, and keeps that for the thread.
   */
  private static final int MAX_TRANSFER = 1 << 18;

  private final Path folder;
  private final AtomicLong budget;

  /** A larger block holds a huge record, whose successors need the room. */
  private final long largestKept;

  private final AtomicLong size = new AtomicLong();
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

  public SpillStore(Path folder, long budget) {
    this.folder = folder;
    this.budget = new AtomicLong(budget);
    this.largestKept = Math.max(32 << 20, budget / 4);
  }

  /** The same entries, wherever there is room for them. */
  public EntryBlock keep(EntryBlock block) throws IOException {
    if (!(block instanceof EntryBlock.InMemory memory)
        || (block.length() <= largestKept && budget.addAndGet(-block.length()) >= 0)) {
      return block;
    }
    try {
      FileChannel channel = open();
      long start = size.getAndAdd(block.length());
      ByteBuffer bytes = memory.buffer().slice();
      for (int done = 0; done < block.length(); ) {
        done +=
            channel.write(
                bytes.slice(done, Math.min(MAX_TRANSFER, block.length() - done)), start + done);
      }
      return new OnDisk(channel, start, block.length());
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
    if (file != null) {
      file.close();
    }
  }
}
