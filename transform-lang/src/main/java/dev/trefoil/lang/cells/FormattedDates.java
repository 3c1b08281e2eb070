package dev.trefoil.lang.cells;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.format.DatePattern;
import dev.trefoil.lang.format.DatePatternLint;
import dev.trefoil.lang.format.NumericDatePattern;
import dev.trefoil.lang.runtime.EpochMicros;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.TextFormat;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads and writes the dates of a field that has a format. */
final class FormattedDates implements CellParser, Printer {
  private final DatePattern pattern;

  /** Why the format cannot read. Steps are refused before the run; this guards every other use. */
  private final @Nullable String unreadable;

  FormattedDates(TextFormat format, Settings settings) {
    pattern = DatePattern.of(settings, format);
    unreadable =
        DatePatternLint.forReading(pattern.pattern())
            .map(found -> "cannot be read: " + found.cause() + "; " + found.hint())
            .orElse(null);
  }

  @Override
  public Object parse(byte[] bytes, int from, int to) {
    if (unreadable != null) {
      throw CellParsers.invalidValue(bytes, from, to, unreadable);
    }
    return pattern.parseExact(bytes, from, to);
  }

  @Override
  public void print(Object value, ByteSink sink) {
    Instant date = (Instant) value;
    NumericDatePattern fast = pattern.numeric();
    if (fast != null
        && Math.abs(date.getEpochSecond()) < Long.MAX_VALUE / 1000
        && fast.format(date.toEpochMilli(), sink.reserve(fast.width()), sink.size())) {
      sink.resize(sink.size() + fast.width());
    } else {
      sink.append(pattern.formatExact(date));
    }
  }

  @Override
  public long parseDate(byte[] bytes, int from, int to) {
    NumericDatePattern fast = pattern.numeric();
    long millis =
        fast == null || unreadable != null
            ? NumericDatePattern.UNDECIDED
            : fast.parse(bytes, from, to);
    return millis == NumericDatePattern.UNDECIDED ? EpochMicros.NONE : millis * 1000;
  }
}
