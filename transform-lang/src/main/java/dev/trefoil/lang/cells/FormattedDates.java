package dev.trefoil.lang.cells;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.format.DatePattern;
import dev.trefoil.lang.format.DatePatternLint;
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
    pattern.printExact(date.getEpochSecond(), date.getNano(), sink);
  }

  @Override
  public void printDate(long micros, ByteSink sink) {
    pattern.printExact(EpochMicros.epochSecond(micros), EpochMicros.nanoOfSecond(micros), sink);
  }

  @Override
  public long parseDate(byte[] bytes, int from, int to) {
    return unreadable == null ? pattern.parseMicros(bytes, from, to) : EpochMicros.NONE;
  }
}
