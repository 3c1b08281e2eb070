package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A reader that makes a record of each frame. */
public abstract class FrameReader implements RecordReader {
  private final Frames frames;
  private final CtlRecord record;
  private @Nullable String problem;

  protected FrameReader(Frames frames, RecordType schema) {
    this.frames = frames;
    record = new CtlRecord(schema);
  }

  /**
   * Fills the record, or returns false for a frame that stands for no record.
   *
   * @throws CtlError for a bad record
   */
  protected abstract boolean decode(byte[] bytes, int from, int to, CtlRecord target);

  @Override
  public final boolean next() throws IOException {
    problem = null;
    while (frames.next()) {
      try {
        if (decode(frames.buffer(), frames.from(), frames.to(), record)) {
          return true;
        }
      } catch (CtlError misfit) {
        problem = misfit.getMessage();
        return true;
      }
    }
    return false;
  }

  @Override
  public final @Nullable String problem() {
    return problem;
  }

  @Override
  public final CtlRecord record() {
    return record;
  }

  @Override
  public final String locationPrefix() {
    return frames.locationPrefix();
  }

  @Override
  public final long locationNumber() {
    return frames.line();
  }

  @Override
  public final String rawText() {
    return Utf8.show(frames.buffer(), frames.from(), frames.to());
  }

  @Override
  public final long bytesRead() {
    return frames.bytesRead();
  }

  @Override
  public final void close() throws IOException {
    frames.close();
  }
}
