package dev.trefoil.connectors.files.output;

import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import java.io.OutputStream;

/** A format with a header, a separator and a footer, for parts that a test makes itself. */
record Bracketed() implements OutputFormat {
  @Override
  public byte[] header() {
    return new byte[] {'['};
  }

  @Override
  public byte[] separator() {
    return new byte[] {','};
  }

  @Override
  public byte[] footer() {
    return new byte[] {']'};
  }

  @Override
  public RecordEncoder encoder(OutputStream out) {
    throw new UnsupportedOperationException();
  }
}
