package dev.trefoil.connectors.api;

import java.io.OutputStream;
import java.io.Serializable;

/**
 * A way to write records. Units of work encode parts in parallel, and a file is the header, the
 * parts in order, and the footer. Where that will not do, see {@link AssembledFormat}. Compression,
 * zip entries, shards and streams are no concern of a format.
 *
 * <p>It is copied to the workers, so what all parts must share, such as Avro's sync marker, is
 * chosen when it is made.
 */
public interface OutputFormat extends Serializable {
  /** An encoder of one part, for one thread. It buffers, and never closes {@code out}. */
  RecordEncoder encoder(OutputStream out);

  /** What a file starts with, even one without records. */
  default byte[] header() {
    return new byte[0];
  }

  /** What stands between two parts that are not empty. */
  default byte[] separator() {
    return new byte[0];
  }

  /** What a file ends with, even one without records. */
  default byte[] footer() {
    return new byte[0];
  }
}
