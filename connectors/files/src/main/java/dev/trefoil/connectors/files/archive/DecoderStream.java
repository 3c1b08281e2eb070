package dev.trefoil.connectors.files.archive;

import dev.trefoil.connectors.support.BlockStream;
import java.io.IOException;
import java.io.InputStream;

/** A decoder's output, with its failures as messages that name the file. */
final class DecoderStream extends BlockStream {
  interface Opener {
    InputStream open(InputStream raw) throws IOException;
  }

  private final ReadFaults faults;
  private final InputStream decoder;

  private DecoderStream(ReadFaults faults, InputStream decoder) {
    this.faults = faults;
    this.decoder = decoder;
  }

  /** Closes {@code raw} if the decoder over it cannot be opened. */
  static InputStream open(String file, String what, InputStream raw, Opener opener)
      throws IOException {
    ReadFaults faults = new ReadFaults(file, what);
    try {
      return new DecoderStream(faults, opener.open(faults.watched(raw)));
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw faults.explain(e);
    }
  }

  @Override
  protected int readBlock(byte[] target, int from, int length) throws IOException {
    try {
      return decoder.read(target, from, length);
    } catch (IOException | RuntimeException e) {
      throw faults.explain(e);
    }
  }

  @Override
  public void close() throws IOException {
    decoder.close();
  }
}
