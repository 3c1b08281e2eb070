package dev.trefoil.pipeline.shuffle;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Encoded entries, in memory or in a spill file. {@link EntryCursor} knows their layout. */
sealed interface EntryBlock extends Serializable permits EntryBlock.InMemory, SpillStore.OnDisk {
  int length();

  EntryBlock slice(int from, int to);

  void read(int from, byte[] target, int offset, int count) throws IOException;

  /** A range of an array. */
  final class InMemory implements EntryBlock {
    private static final long serialVersionUID = 1;

    /** Shared with its slices, so that the array can be freed while an engine still has those. */
    private final AtomicReference<byte @Nullable []> array;

    private final int start;
    private final int end;

    InMemory(byte[] bytes, int start, int end) {
      this(new AtomicReference<>(bytes), start, end);
    }

    private InMemory(AtomicReference<byte @Nullable []> array, int start, int end) {
      this.array = array;
      this.start = start;
      this.end = end;
    }

    @Override
    public int length() {
      return end - start;
    }

    @Override
    public EntryBlock slice(int from, int to) {
      return new InMemory(array, start + from, start + to);
    }

    @Override
    public void read(int from, byte[] target, int offset, int count) {
      System.arraycopy(bytes(), start + from, target, offset, count);
    }

    ByteBuffer buffer() {
      return ByteBuffer.wrap(bytes(), start, length()).slice();
    }

    /** The same bytes, which can be freed without affecting this block. */
    InMemory alias() {
      return new InMemory(bytes(), start, end);
    }

    /** Neither it nor its slices can be read afterwards. */
    void free() {
      array.set(null);
    }

    private byte[] bytes() {
      return requireNonNull(array.get(), "a block is read after it was freed");
    }
  }
}
