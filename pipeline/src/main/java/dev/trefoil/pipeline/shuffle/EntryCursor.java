package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import java.io.IOException;
import java.util.Arrays;

/**
 * Reads the entries of a block in turn. An entry is its key's length and its own size, as two
 * {@code int}s, and then the key and the payload.
 */
final class EntryCursor {
  static final int HEADER = 2 * Integer.BYTES;
  static final int BUFFER_SIZE = 1 << 15;

  /** Holds the current key, and eight spare bytes after it. */
  byte[] buffer;

  int keyStart;
  int keyEnd;
  private int end;

  private final EntryBlock block;
  private int limit;
  private int consumed;

  /**
   * The size of a large payload that has not been read yet, so that a merge holds only one at a
   * time.
   */
  private int deferred;

  EntryCursor(EntryBlock block) {
    this(block, BUFFER_SIZE);
  }

  EntryCursor(EntryBlock block, int bufferSize) {
    this.block = block;
    this.buffer = new byte[Math.min(bufferSize, block.length()) + Long.BYTES];
  }

  /** Starts an entry with its key. Its payload follows, and then {@link #endEntry}. */
  static int startEntry(ByteSink out, ByteSink key) {
    int start = out.size();
    ByteArrays.putInt(out.reserve(HEADER), start, key.size());
    out.resize(start + HEADER);
    ByteArrays.append(out, key.array(), 0, key.size());
    return start;
  }

  static void endEntry(ByteSink out, int start) {
    ByteArrays.putInt(out.array(), start + Integer.BYTES, out.size() - start);
  }

  boolean next() throws IOException {
    if (end == limit && consumed == block.length()) {
      return false;
    }
    require(HEADER);
    int size = ByteArrays.intAt(buffer, end + Integer.BYTES);
    int wanted = size > BUFFER_SIZE ? HEADER + ByteArrays.intAt(buffer, end) : size;
    require(wanted);
    keyStart = end + HEADER;
    keyEnd = keyStart + ByteArrays.intAt(buffer, end);
    end += wanted;
    deferred = size - wanted;
    if (deferred > 0) {
      consumed += deferred - (limit - end);
      limit = end;
    }
    return true;
  }

  void appendPayload(ByteSink target) throws IOException {
    target.append(buffer, keyEnd, end);
    if (deferred > 0) {
      block.read(consumed - deferred, target.reserve(deferred), target.size(), deferred);
      target.resize(target.size() + deferred);
    }
  }

  /** Where the current entry starts in the block. */
  int offset() {
    return consumed - deferred - limit + keyStart - HEADER;
  }

  boolean hasKey(ByteSink key) {
    return keyEnd - keyStart == key.size()
        && ByteArrays.equal(buffer, keyStart, key.array(), 0, key.size());
  }

  int compareKey(byte[] other, int from, int to) {
    return Arrays.compareUnsigned(buffer, keyStart, keyEnd, other, from, to);
  }

  private void require(int count) throws IOException {
    int left = limit - end;
    if (left < count) {
      byte[] target = count + Long.BYTES > buffer.length ? new byte[count + Long.BYTES] : buffer;
      System.arraycopy(buffer, end, target, 0, left);
      int more = Math.min(target.length - Long.BYTES - left, block.length() - consumed);
      block.read(consumed, target, left, more);
      buffer = target;
      consumed += more;
      limit = left + more;
      end = 0;
    }
  }
}
