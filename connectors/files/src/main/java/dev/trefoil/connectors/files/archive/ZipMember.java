package dev.trefoil.connectors.files.archive;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.support.BlockStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;

/**
 * An entry of a zip, which any worker can read without the archive's directory. Its size and
 * checksum are verified at its end.
 *
 * @param path its name in the archive
 */
record ZipMember(
    ArchiveRange stored, String path, int method, boolean encrypted, long size, long crc)
    implements ByteSource {
  private static final int DEFLATE = 8;
  private static final int DEFLATE_64 = 9;
  private static final Map<Integer, Compression> OTHER_METHODS =
      Map.of(0, Compression.NONE, 12, Compression.BZIP2, 93, Compression.ZSTD, 95, Compression.XZ);

  @Override
  public String name() {
    return stored.name();
  }

  @Override
  public boolean seekable() {
    return false;
  }

  void checkReadable() throws InputException {
    if (encrypted) {
      throw new InputException(name(), "the entry is encrypted; unpack it with its password first");
    }
    if (method != DEFLATE && method != DEFLATE_64 && !OTHER_METHODS.containsKey(method)) {
      throw new InputException(
          name(),
          "the entry is compressed with zip method "
              + method
              + ", which cannot be read; pack it again with deflate");
    }
  }

  @Override
  public InputStream open(long offset) throws IOException {
    checkReadable();
    InputStream raw = stored.open(0);
    return BlockStream.after(
        offset, DecoderStream.open(name(), "zip entry", raw, in -> verified(decoder(in))));
  }

  private InputStream decoder(InputStream raw) throws IOException {
    int bufferSize = (int) Math.min(64 * 1024, stored.size() + 1);
    if (method == DEFLATE) {
      return new InflaterInputStream(raw, new Inflater(true), bufferSize) {
        @Override
        public void close() throws IOException {
          inf.end();
          super.close();
        }
      };
    }
    InputStream in = new BufferedInputStream(raw, bufferSize);
    Compression other = OTHER_METHODS.get(method);
    return other != null ? other.decoder(in) : new Deflate64CompressorInputStream(in);
  }

  private InputStream verified(InputStream in) {
    return new BlockStream() {
      private final CRC32 checksum = new CRC32();
      private long count;

      @Override
      protected int readBlock(byte[] target, int from, int length) throws IOException {
        int read = in.read(target, from, length);
        if (read > 0) {
          checksum.update(target, from, read);
          count += read;
        }
        if (count > size || (read < 0 && count < size)) {
          throw new IOException("it is not of the size that the archive gives");
        }
        if (count == size && checksum.getValue() != crc) {
          throw new IOException("its checksum is wrong");
        }
        return read;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
