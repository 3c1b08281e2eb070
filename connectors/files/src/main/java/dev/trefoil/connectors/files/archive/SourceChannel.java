package dev.trefoil.connectors.files.archive;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.jspecify.annotations.Nullable;

/** A source as a channel, for reading the directory of a zip. It keeps one block. */
final class SourceChannel implements SeekableByteChannel {
  private static final int BLOCK_SIZE = 8 * 1024;

  private final ByteSource source;
  private final ReadFaults faults;
  private final long size;
  private byte[] block = {};
  private long blockStart;
  private long position;

  /** It stands at the end of the block. */
  private @Nullable InputStream in;

  SourceChannel(ByteSource source, ReadFaults faults) throws IOException {
    this.faults = faults;
    this.source = source;
    size = source.size();
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (position >= size) {
      return -1;
    }
    if (position < blockStart || position >= blockStart + block.length) {
      load(position - position % BLOCK_SIZE);
    }
    int offset = (int) (position - blockStart);
    int count = Math.min(target.remaining(), block.length - offset);
    target.put(block, offset, count);
    position += count;
    return count;
  }

  private void load(long start) throws IOException {
    if (in == null || start != blockStart + block.length) {
      close();
      in = faults.watched(faults.watch(() -> source.open(start)));
    }
    blockStart = start;
    block = in.readNBytes(BLOCK_SIZE);
    if (block.length < Math.min(BLOCK_SIZE, size - start)) {
      throw InputException.shrunk(source.name());
    }
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long offset) throws IOException {
    if (offset < 0) {
      throw new IOException("an offset lies before the start of the file");
    }
    position = offset;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer bytes) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long newSize) {
    throw new NonWritableChannelException();
  }

  /** A read after {@link #close} opens the source again. */
  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
      in = null;
    }
  }
}
