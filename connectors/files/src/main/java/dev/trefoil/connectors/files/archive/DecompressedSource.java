package dev.trefoil.connectors.files.archive;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.support.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;

/**
 * The plain bytes of a file, which is decompressed if its first bytes say so.
 *
 * @param likely whether they are expected to, for the estimate of the size
 */
record DecompressedSource(ByteSource file, boolean likely) implements ByteSource {
  /** About what the usual compressions make of CSV and JSON. */
  private static final int USUAL_RATIO = 4;

  /** The file itself if it is not compressed. */
  static ByteSource of(ByteSource file, byte[] head) {
    return Compression.ofContent(head) == Compression.NONE
        ? file
        : new DecompressedSource(file, true);
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public long size() throws IOException {
    return file.size() * (likely ? USUAL_RATIO : 1);
  }

  @Override
  public boolean seekable() {
    return false;
  }

  @Override
  public InputStream open(long offset) throws IOException {
    PushbackInputStream in = new PushbackInputStream(file.open(0), Compression.SIGNATURE_SIZE);
    byte[] head;
    try {
      head = in.readNBytes(Compression.SIGNATURE_SIZE);
      in.unread(head);
    } catch (IOException e) {
      in.close();
      throw e;
    }
    return BlockStream.after(offset, Compression.ofContent(head).decompress(in, name()));
  }
}
