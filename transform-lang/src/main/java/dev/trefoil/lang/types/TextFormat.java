package dev.trefoil.lang.types;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a field's values are spelled in files. Null stands for the default.
 *
 * @param twoDigitYearStart the first of the hundred years that two digits can mean
 * @param nullValues the spellings of null, in place of the reader's
 */
public record TextFormat(
    @Nullable String pattern,
    @Nullable String locale,
    @Nullable String timeZone,
    @Nullable Integer twoDigitYearStart,
    @Nullable List<String> nullValues)
    implements Serializable {
  public static final TextFormat DEFAULT = new TextFormat(null, null, null);

  public TextFormat(@Nullable String pattern, @Nullable String locale, @Nullable String timeZone) {
    this(pattern, locale, timeZone, null, null);
  }

  public TextFormat withLocale(@Nullable String newLocale) {
    return new TextFormat(pattern, newLocale, timeZone, twoDigitYearStart, nullValues);
  }

  public TextFormat withNullValues(@Nullable List<String> spellings) {
    return new TextFormat(pattern, locale, timeZone, twoDigitYearStart, spellings);
  }

  /** Without what only reading uses. */
  public TextFormat forWriting() {
    return new TextFormat(pattern, locale, timeZone);
  }
}
