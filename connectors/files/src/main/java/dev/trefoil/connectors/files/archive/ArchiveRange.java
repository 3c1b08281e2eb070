package dev.trefoil.connectors.files.archive;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.support.BlockStream;
import java.io.IOException;
import java.io.InputStream;

/** A range of an archive's bytes, all of which must be there. */
record ArchiveRange(ByteSource archive, String name, long start, long size) implements ByteSource {
  @Override
  public boolean seekable() {
    return archive.seekable();
  }

  @Override
  public InputStream open(long offset) throws IOException {
    InputStream in = archive.open(start + Math.min(offset, size));
    return new BlockStream() {
      private long left = size - offset;

      @Override
      protected int readBlock(byte[] target, int from, int length) throws IOException {
        if (left <= 0) {
          return -1;
        }
        int read = in.read(target, from, (int) Math.min(length, left));
        if (read < 0) {
          throw new InputException(name, "the archive is truncated: it ends inside this entry");
        }
        left -= read;
        return read;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
