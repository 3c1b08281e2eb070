package dev.trefoil.connectors.files.archive;

import dev.trefoil.connectors.support.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * The members of a gzip file, one after another. Only zeros may follow the last: the JDK's own
 * reader takes a member with a damaged header for the end of the file.
 */
final class GzipMembers extends BlockStream {
  private final InputStream in;
  private InputStream member;

  /** The stream must support {@code mark}. */
  GzipMembers(InputStream in) throws IOException {
    this.in = in;
    member = new GzipCompressorInputStream(in);
  }

  @Override
  protected int readBlock(byte[] target, int from, int length) throws IOException {
    int read = member.read(target, from, length);
    while (read <= 0 && (read == 0 || nextMember())) {
      read = member.read(target, from, length);
    }
    return read;
  }

  private boolean nextMember() throws IOException {
    in.mark(1);
    int next = in.read();
    if (next > 0) {
      in.reset();
      member = new GzipCompressorInputStream(in);
      return true;
    }
    while (next == 0) {
      next = in.read();
    }
    if (next > 0) {
      throw new IOException("other data follows its end");
    }
    return false;
  }

  @Override
  public void close() throws IOException {
    member.close();
  }
}
