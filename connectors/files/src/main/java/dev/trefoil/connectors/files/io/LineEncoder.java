package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.IOException;
import java.io.OutputStream;

/** An encoder for formats that give each record a line. It passes on whole records only. */
public abstract class LineEncoder implements RecordEncoder {
  private static final int BATCH_SIZE = 64 * 1024;

  private final OutputStream out;
  private ByteSink sink = new ByteSink(BATCH_SIZE / 8);

  protected LineEncoder(OutputStream out) {
    this.out = out;
  }

  /** Appends a record with its line break, or throws {@link CtlError}. */
  protected abstract void encode(CtlRecord record, ByteSink line);

  @Override
  public final void write(CtlRecord record) throws IOException {
    int whole = sink.size();
    try {
      encode(record, sink);
      whole = sink.size();
    } finally {
      sink.resize(whole);
    }
    if (whole >= BATCH_SIZE) {
      drain();
    }
  }

  @Override
  public final void flush() throws IOException {
    drain();
    out.flush();
  }

  private void drain() throws IOException {
    // In batches, because a stream over a channel copies all that it is given to native memory.
    for (int at = 0; at < sink.size(); at += 2 * BATCH_SIZE) {
      out.write(sink.array(), at, Math.min(2 * BATCH_SIZE, sink.size() - at));
    }
    sink.resize(0);
    if (sink.array().length > 16 * BATCH_SIZE) {
      sink = new ByteSink(BATCH_SIZE);
    }
  }
}
