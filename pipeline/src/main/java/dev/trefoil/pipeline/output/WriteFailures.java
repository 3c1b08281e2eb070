package dev.trefoil.pipeline.output;

import dev.trefoil.lang.source.IoFailures;
import java.io.IOException;

/** Words a sink's failure for users. */
public final class WriteFailures {
  private WriteFailures() {}

  /** It keeps the cause, by which a fault that may pass is told from a mistake. */
  public static IOException cannotWrite(Object target, IOException cause) {
    return new IOException("cannot write " + target + ": " + IoFailures.reason(cause), cause);
  }
}
