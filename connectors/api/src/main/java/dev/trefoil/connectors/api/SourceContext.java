package dev.trefoil.connectors.api;

import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import java.io.Closeable;
import java.io.IOException;

/** What a source finds its input with, in the process that submits the job. */
public interface SourceContext {
  /**
   * Whether the pipeline is only checked or tested. An input that is not there yet, or a server
   * that is down, is then a warning at most, and standard input is left alone.
   */
  boolean isDryRun();

  /** Takes mistakes and warnings. After an error the run does not start. */
  Diagnostics diagnostics();

  /**
   * Offers a split whose first records may be read now, without consuming them. Trefoil uses them
   * to warn, at the span, of fields that are likely to be misread.
   */
  void offerSample(Split split, Span span);

  /** A copy that workers can read of standard input, a pipe or a device. It is made once. */
  ByteSource spool(FilePath stream) throws IOException;

  /** Keeps something open until the run has ended, such as the transaction behind a snapshot. */
  void holdUntilEnd(Closeable resource);
}
