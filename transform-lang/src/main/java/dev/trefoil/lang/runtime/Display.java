package dev.trefoil.lang.runtime;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values as text, for concatenation, printing and messages. */
public final class Display {
  private static final int MAX_QUOTED_LENGTH = 80;

  private Display() {}

  /** What {@code +} appends to a string. */
  public static String text(@Nullable Object value, ZoneId zone) {
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    if (value == null || value instanceof Number) {
      return String.valueOf(value);
    }
    if (value instanceof Instant date) {
      return LazyDateDisplay.FORMAT.format(date.atZone(zone));
    }
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    if (value instanceof CtlRecord record) {
      return IntStream.range(0, record.type().size())
          .mapToObj(i -> record.type().field(i).name() + "=" + text(record.get(i), zone))
          .collect(joining(", ", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(item -> text(item, zone)).collect(joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> text(entry.getKey(), zone) + "=" + text(entry.getValue(), zone))
          .collect(joining(", ", "{", "}"));
    }
    return value.toString();
  }

  /** What {@code printErr} shows. */
  public static String printed(@Nullable Object value, ZoneId zone) {
    return value == null ? "<null>" : text(value, zone);
  }

  /** A value for a message: short, on one line, and in quotes where it is a string. */
  public static String quoted(@Nullable Object value) {
    boolean hugeExponent = value instanceof BigDecimal decimal && Math.abs(decimal.scale()) > 100;
    String text =
        value instanceof Instant || hugeExponent
            ? String.valueOf(value)
            : text(value, ZoneOffset.UTC);
    StringBuilder shown = new StringBuilder();
    text.codePoints().limit(MAX_QUOTED_LENGTH).forEach(c -> shown.append(visible(c)));
    if (text.codePointCount(0, text.length()) > MAX_QUOTED_LENGTH) {
      shown.append("...");
    }
    return value instanceof String ? "\"" + shown + "\"" : shown.toString();
  }

  private static String visible(int c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default ->
          Character.isISOControl(c)
              ? "\\u" + HexFormat.of().toHexDigits((char) c)
              : Character.toString(c);
    };
  }

  /** Loaded only when a date is shown. */
  private static final class LazyDateDisplay {
    static final DateTimeFormatter FORMAT =
        DateTimeFormatter.ofPattern("EEE MMM dd HH:mm:ss zzz yyyy", Locale.US);
  }
}
