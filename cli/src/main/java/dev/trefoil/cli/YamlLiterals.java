package dev.trefoil.cli;

import dev.trefoil.lang.format.DatePattern;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.TextFormat;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values as a pipeline file spells them, so that they can be pasted into a test. */
public final class YamlLiterals {
  private static final Pattern BARE_KEY = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");

  private final Settings settings;
  private final boolean formatted;

  /** With {@code formatted}, a date has its field's format; without, it is in ISO 8601. */
  public YamlLiterals(Settings settings, boolean formatted) {
    this.settings = settings;
    this.formatted = formatted;
  }

  /** Some fields of a record. */
  public String of(CtlRecord record, List<Integer> fields) {
    return fields.stream()
        .map(i -> record.type().field(i).name() + ": " + of(record.get(i), record.type().field(i)))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  public String of(@Nullable Object value, Field field) {
    if (value instanceof String text) {
      return TerminalText.quoted(text);
    }
    if (value instanceof Instant date) {
      return formatted ? TerminalText.quoted(date(date, field.format())) : date.toString();
    }
    if (value instanceof byte[] bytes) {
      return TerminalText.quoted(Base64.getEncoder().encodeToString(bytes));
    }
    if (value instanceof CtlRecord record) {
      return of(record, IntStream.range(0, record.type().size()).boxed().toList());
    }
    if (value instanceof List<?> list) {
      return list.stream().map(item -> of(item, field)).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> key(entry.getKey(), field) + ": " + of(entry.getValue(), field))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    boolean plain = value instanceof BigDecimal decimal && Math.abs(decimal.scale()) <= 100;
    return plain ? Display.text(value, settings.zone()) : String.valueOf(value);
  }

  private String key(@Nullable Object key, Field field) {
    return key instanceof String text && BARE_KEY.matcher(text).matches() ? text : of(key, field);
  }

  /** A time that the format leaves out is shown too, since it makes two dates differ. */
  private String date(Instant date, TextFormat format) {
    if (format.pattern() == null) {
      return date.toString();
    }
    DatePattern pattern = DatePattern.of(settings, format);
    String text = pattern.formatExact(date);
    return date.equals(pattern.tryParseExact(text)) ? text : date.toString();
  }
}
