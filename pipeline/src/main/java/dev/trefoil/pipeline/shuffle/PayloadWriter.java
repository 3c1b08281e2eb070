package dev.trefoil.pipeline.shuffle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.SlotKind;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Encodes records with their positions, for {@link PayloadReader}. Text that was never decoded is
 * only copied.
 */
final class PayloadWriter {
  private final ByteSink out;
  private final boolean timed;
  private final PayloadDictionary dictionary =
      new PayloadDictionary(new ArrayList<>(), new ArrayList<>());
  private final Map<String, Integer> files = new HashMap<>();

  /** By identity, since types that are equal may still differ in name and formats. */
  private final IdentityHashMap<RecordType, Integer> types = new IdentityHashMap<>();

  /** The file of the last record, which is nearly always that of the next. */
  private String file = "";

  private int fileNumber = -1;

  PayloadWriter(ByteSink out, boolean timed) {
    this.out = out;
    this.timed = timed;
  }

  PayloadDictionary dictionary() {
    return dictionary;
  }

  void write(RecordPosition position, CtlRecord record) {
    position(position, timed);
    fields(record);
  }

  /** Writes a payload that was read from another run, whose dictionary has other numbers. */
  void copy(RecordPosition position, PayloadReader source) {
    position(position, source.isTimed());
    if (source.mayHoldRecords()) {
      source.copyFields(this);
    } else {
      source.appendFields(out);
    }
  }

  private void position(RecordPosition position, boolean withTime) {
    if (fileNumber < 0 || !position.file.equals(file)) {
      file = position.file;
      fileNumber = numberOf(file, files, dictionary.files());
    }
    ByteArrays.appendVarint(out, 2L * fileNumber + (withTime ? 1 : 0));
    ByteArrays.appendVarint(out, position.line);
    if (withTime) {
      signed(position.time);
      signed(position.windowStart);
      signed(position.windowEnd);
    }
  }

  private static <T> int numberOf(T name, Map<T, Integer> numbers, List<T> all) {
    Integer known = numbers.get(name);
    if (known != null) {
      return known;
    }
    numbers.put(name, all.size());
    all.add(name);
    return all.size() - 1;
  }

  private void fields(CtlRecord record) {
    for (int i = 0, count = record.type().size(); i < count; i++) {
      if (record.kind(i) > SlotKind.OBJECT) {
        primitive(record.kind(i), record.primitive(i));
      } else {
        value(record.slot(i));
      }
    }
  }

  void primitive(byte kind, long bits) {
    long folded = (bits << 1) ^ (bits >> 63);
    int count = (Long.SIZE + 7 - Long.numberOfLeadingZeros(folded)) >>> 3;
    byte[] bytes = out.reserve(1 + Long.BYTES);
    int at = out.size();
    bytes[at] = (byte) ((kind << 4) | count);
    ByteWords.put(bytes, at + 1, folded);
    out.resize(at + 1 + count);
  }

  void value(@Nullable Object value) {
    if (value instanceof RawText raw) {
      tagged(ValueTag.UTF8, raw.length());
      ByteArrays.append(out, raw.bytes(), raw.from(), raw.to());
    } else if (value == null) {
      out.append(ValueTag.NULL);
    } else {
      boxed(value);
    }
  }

  private void boxed(Object value) {
    if (value instanceof Integer whole) {
      out.append(ValueTag.INTEGER);
      signed(whole);
    } else if (value instanceof Long whole) {
      out.append(ValueTag.LONG);
      signed(whole);
    } else if (value instanceof BigDecimal decimal) {
      decimal(decimal);
    } else if (value instanceof Instant date) {
      tagged(ValueTag.DATE, date.getNano());
      signed(date.getEpochSecond());
    } else if (value instanceof String text) {
      text(text);
    } else {
      rare(value);
    }
  }

  private void rare(Object value) {
    if (value instanceof Double number) {
      tagged(ValueTag.NUMBER, Long.reverse(Double.doubleToRawLongBits(number)));
    } else if (value instanceof Boolean truth) {
      out.append(truth ? ValueTag.TRUE : ValueTag.FALSE);
    } else if (value instanceof byte[] bytes) {
      bytes(ValueTag.BYTES, bytes);
    } else if (value instanceof CtlRecord record) {
      tagged(ValueTag.RECORD, numberOf(record.type(), types, dictionary.types()));
      fields(record);
    } else if (value instanceof Map<?, ?> map) {
      tagged(ValueTag.MAP, map.size());
      map.forEach(
          (key, item) -> {
            value(key);
            value(item);
          });
    } else {
      List<?> list = (List<?>) value;
      tagged(ValueTag.LIST, list.size());
      list.forEach(this::value);
    }
  }

  private void text(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    for (byte each : utf8) {
      // The encoder writes a question mark for half of a pair.
      if (each == '?' && !new String(utf8, UTF_8).equals(text)) {
        tagged(ValueTag.UTF16, text.length());
        text.chars().forEach(unit -> ByteArrays.appendVarint(out, unit));
        return;
      } else if (each == '?') {
        break;
      }
    }
    bytes(ValueTag.UTF8, utf8);
  }

  private void decimal(BigDecimal decimal) {
    if (decimal.precision() <= 18) {
      out.append(ValueTag.DECIMAL);
      signed(decimal.scaleByPowerOfTen(decimal.scale()).longValue());
    } else {
      bytes(ValueTag.LARGE_DECIMAL, decimal.unscaledValue().toByteArray());
    }
    signed(decimal.scale());
  }

  private void bytes(char tag, byte[] bytes) {
    tagged(tag, bytes.length);
    out.append(bytes);
  }

  private void tagged(char tag, long number) {
    out.append(tag);
    ByteArrays.appendVarint(out, number);
  }

  private void signed(long value) {
    ByteArrays.appendVarint(out, (value << 1) ^ (value >> 63));
  }
}
