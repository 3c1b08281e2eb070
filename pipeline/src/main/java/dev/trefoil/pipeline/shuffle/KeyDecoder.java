package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.EpochMicros;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gets the window and the first fields of a key back from its bytes, so that a group need not hold
 * them twice. It stops at a type whose equal values can look different, as 1.0 and 1.00 do.
 */
public final class KeyDecoder {
  private static final Set<Type> DECODED =
      Set.of(
          Primitive.STRING, Primitive.INTEGER, Primitive.LONG, Primitive.BOOLEAN, Primitive.DATE);

  private final boolean windowed;
  private final Primitive[] types;
  private final RawText[] texts;
  private final ByteSink utf8 = new ByteSink(64);
  private byte[] bytes = {};
  private int at;

  public KeyDecoder(KeyEncoder encoder, RecordType input) {
    this.windowed = encoder.windowed();
    this.types =
        encoder.parts().stream()
            .takeWhile(part -> !part.descending() && !part.mixed())
            .map(part -> input.field(part.field()).type())
            .takeWhile(DECODED::contains)
            .toArray(Primitive[]::new);
    this.texts = Stream.generate(RawText::new).limit(types.length).toArray(RawText[]::new);
  }

  /** How many of the key's fields it gives. */
  public int size() {
    return types.length;
  }

  /**
   * Sets the window, and lends the values until the next call.
   *
   * @param fields where in the record each of them goes
   */
  public void decode(ByteSink key, RecordPosition position, CtlRecord into, int[] fields) {
    bytes = key.array();
    at = 0;
    utf8.reserve(key.size());
    if (windowed) {
      position.windowStart = whole();
      position.windowEnd = whole();
    }
    for (int i = 0; i < types.length; i++) {
      if (bytes[at] == (byte) KeyBytes.NULL) {
        at++;
        into.setNull(fields[i]);
        continue;
      }
      switch (types[i]) {
        case INTEGER -> into.setInt(fields[i], (int) whole());
        case LONG -> into.setLong(fields[i], whole());
        case BOOLEAN -> into.setBoolean(fields[i], bytes[at++] == KeyBytes.TRUE);
        case DATE -> date(into, fields[i]);
        default -> into.setSlot(fields[i], text(texts[i]));
      }
    }
  }

  private long whole() {
    long value = KeyBytes.wholeAt(bytes, at);
    at += KeyBytes.wholeSize(bytes, at);
    return value;
  }

  private void date(CtlRecord into, int field) {
    at++;
    Instant date = Instant.ofEpochSecond(whole(), whole());
    long micros = EpochMicros.of(date);
    if (micros == EpochMicros.NONE) {
      into.setSlot(field, date);
    } else {
      into.setEpochMicros(field, micros);
    }
  }

  private Object text(RawText raw) {
    byte[] target = utf8.array();
    int start = ++at;
    for (; bytes[at] != 0; at++) {
      target[at] = (byte) (bytes[at] - 1);
    }
    return LenientUtf8.slotOf(target, start, at++, raw);
  }
}
