package dev.trefoil.connectors.api;

import java.io.OutputStream;
import java.io.Serializable;

/**
 * A way to write records. A file is the header, the parts that any number of encoders wrote, and
 * the footer.
 */
public interface OutputFormat extends Serializable {
  /** What a file starts with, even one without records. It may be empty. */
  byte[] header();

  /** What stands between two parts that are not empty. */
  default byte[] separator() {
    return new byte[0];
  }

  /** What a file ends with, even one without records. */
  default byte[] footer() {
    return new byte[0];
  }

  /** An encoder of one part, for one thread. It buffers, and never closes {@code out}. */
  RecordEncoder encoder(OutputStream out);
}
