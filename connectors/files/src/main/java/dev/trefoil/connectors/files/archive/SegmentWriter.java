package dev.trefoil.connectors.files.archive;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Segment}. Segments do not depend on each other, so they are made in parallel. */
public final class SegmentWriter extends OutputStream {
  private static final int BUFFER_SIZE = 64 * 1024;

  /** Less than this is not worth a member. It stays plain, to be compressed with its neighbours. */
  private static final int SMALLEST_MEMBER = 1 << 20;

  private final Compression compression;
  private final OutputStream target;
  private final CRC32 crc = new CRC32();
  private final @Nullable Deflater deflater;
  private @Nullable ByteArrayOutputStream held;
  private OutputStream out;
  private long size;

  /** The target must outlive being closed. */
  public SegmentWriter(Compression compression, OutputStream target) {
    this.compression = compression;
    this.target = target;
    deflater =
        compression == Compression.GZIP ? new Deflater(Deflater.DEFAULT_COMPRESSION, true) : null;
    held = compression.joinsSegments() ? null : new ByteArrayOutputStream();
    if (deflater != null) {
      out = new DeflaterOutputStream(target, deflater, BUFFER_SIZE, true);
    } else {
      out = held != null ? held : target;
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    size += length;
    if (held != null && size >= SMALLEST_MEMBER) {
      out = compression.compress(target);
      held.writeTo(out);
      held = null;
    }
    if (deflater != null) {
      crc.update(bytes, from, length);
    }
    out.write(bytes, from, length);
  }

  /** Writes what is left, after which nothing more can be written. */
  public Segment finish() throws IOException {
    if (deflater != null) {
      // This ends on a whole byte, with no block marked as the last, so more blocks can follow.
      out.flush();
      deflater.end();
    } else if (held != null) {
      held.writeTo(target);
    } else {
      out.close();
    }
    return new Segment(held == null && compression != Compression.NONE, size, (int) crc.getValue());
  }
}
