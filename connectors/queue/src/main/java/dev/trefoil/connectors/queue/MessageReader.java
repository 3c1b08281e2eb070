package dev.trefoil.connectors.queue;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.MessageDecoder;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import org.jspecify.annotations.Nullable;

/** A reader that makes one record, good or bad, of each message. */
public abstract class MessageReader implements RecordReader {
  private final MessageDecoder decoder;
  private String locationPrefix = "";
  private long number;
  private long time;
  private byte @Nullable [] body;
  private @Nullable CtlRecord record;
  private @Nullable String problem;
  private long bytesRead;

  protected MessageReader(MessageDecoder decoder) {
    this.decoder = decoder;
  }

  /** Makes a message the current one. {@link #next} calls it once for each. */
  protected final void moveTo(
      String prefix, long newNumber, long newTime, byte @Nullable [] newBody) {
    locationPrefix = prefix;
    number = newNumber;
    time = newTime;
    body = newBody;
    bytesRead += newBody == null ? 0 : newBody.length;
    try {
      record = decoder.decode(newBody);
      problem = null;
    } catch (CtlError error) {
      problem = error.getMessage();
    }
  }

  @Override
  public final @Nullable String problem() {
    return problem;
  }

  @Override
  public final CtlRecord record() {
    return requireNonNull(record);
  }

  @Override
  public final String locationPrefix() {
    return locationPrefix;
  }

  @Override
  public final long locationNumber() {
    return number;
  }

  @Override
  public final String rawText() {
    return body == null ? "" : Utf8.show(body, 0, body.length);
  }

  @Override
  public final long eventTime() {
    return time;
  }

  @Override
  public final long bytesRead() {
    return bytesRead;
  }
}
