package dev.trefoil.beam.shuffle;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Encoded entries: each is the lengths of its key and its payload, and then those two. */
public sealed interface EntryBlock extends Serializable
    permits EntryBlock.InMemory, SpillStore.OnDisk {
  int length();

  EntryBlock slice(int from, int to);

  void read(int from, byte[] target, int offset, int count) throws IOException;

  /** A range of an array. */
  final class InMemory implements EntryBlock {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;
    private final int start;
    private final int end;

    InMemory(byte[] bytes, int start, int end) {
      this.bytes = bytes;
      this.start = start;
      this.end = end;
    }

    @Override
    public int length() {
      return end - start;
    }

    @Override
    public EntryBlock slice(int from, int to) {
      return new InMemory(bytes, start + from, start + to);
    }

    @Override
    public void read(int from, byte[] target, int offset, int count) {
      System.arraycopy(bytes, start + from, target, offset, count);
    }

    ByteBuffer buffer() {
      return ByteBuffer.wrap(bytes, start, length());
    }

    /** Only the range travels. */
    private Object writeReplace() {
      return length() == bytes.length
          ? this
          : new InMemory(Arrays.copyOfRange(bytes, start, end), 0, length());
    }
  }
}
