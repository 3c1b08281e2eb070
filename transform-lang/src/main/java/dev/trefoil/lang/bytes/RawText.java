package dev.trefoil.lang.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.runtime.Deferred;
import org.jspecify.annotations.Nullable;

/** A string that is still valid UTF-8 in a reader's buffer. A reader reuses one for each field. */
public final class RawText extends Deferred {
  private byte[] bytes = {};
  private int from;
  private int to;
  private @Nullable String decoded;

  public void pointAt(byte[] buffer, int start, int end) {
    bytes = buffer;
    from = start;
    to = end;
    decoded = null;
  }

  @Override
  public String value() {
    if (decoded == null) {
      decoded = new String(bytes, from, to - from, UTF_8);
    }
    return decoded;
  }

  /** In bytes. */
  public int length() {
    return to - from;
  }

  public void copyTo(ByteSink sink) {
    sink.append(bytes, from, to);
  }
}
