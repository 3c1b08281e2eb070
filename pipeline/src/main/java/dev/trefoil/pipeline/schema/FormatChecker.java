package dev.trefoil.pipeline.schema;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.lang.format.DatePatternLint;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;

/** Checks the date formats of the fields that a step reads or writes. */
public final class FormatChecker {
  private final Settings settings;

  /** A field keeps its format's instance through the steps, which leads back to its schema. */
  private final IdentityHashMap<TextFormat, Span> places = new IdentityHashMap<>();

  /** The patterns that have had an error, to which a writer's warning would add nothing. */
  private final Set<String> refused = new HashSet<>();

  FormatChecker(Settings settings) {
    this.settings = settings;
  }

  /** Notes where the pipeline gives a format. */
  void declare(TextFormat format, Span span) {
    places.put(format, span);
  }

  /** Refuses a format that cannot be meant, and warns of one that leaves a doubt. */
  public void checkRead(RecordType type, Span step, Diagnostics diagnostics) {
    int errors = diagnostics.errorCount();
    for (Field field : type.allFields()) {
      String pattern = field.datePattern();
      if (pattern == null) {
        continue;
      }
      Span span = places.getOrDefault(field.format(), step);
      Optional<DatePatternLint.Finding> found = DatePatternLint.forReading(pattern);
      if (found.isPresent()) {
        diagnostics.error(span, found.get().unreadable(field.name()), found.get().hint());
        refused.add(pattern);
      }
      if (DatePatternLint.hasTwoDigitYear(pattern) && field.format().twoDigitYearStart() == null) {
        diagnostics.warning(
            span,
            "the field '"
                + field.name()
                + "' reads two digits as a year from 80 years before the run to 20 after it",
            "to fix the century, give it two_digit_year_start, such as 1950 for 1950 to 2049");
      }
      checkQuotedZ(field, pattern, span, diagnostics);
    }
    if (diagnostics.errorCount() > errors) {
      throw new ConfigException();
    }
  }

  /** Only warns, since a file's consumer may expect just what the format gives. */
  public void checkWritten(RecordType type, Span step, Diagnostics diagnostics) {
    for (Field field : type.allFields()) {
      String pattern = field.datePattern();
      if (pattern == null) {
        continue;
      }
      Span span = places.getOrDefault(field.format(), step);
      DatePatternLint.forWriting(pattern)
          .filter(found -> !refused.contains(pattern))
          .ifPresent(
              found ->
                  diagnostics.warning(
                      span,
                      "the field '" + field.name() + "' may be written wrongly: " + found.cause(),
                      found.hint()));
      checkQuotedZ(field, pattern, span, diagnostics);
    }
  }

  private void checkQuotedZ(Field field, String pattern, Span span, Diagnostics diagnostics) {
    if (DatePatternLint.hasQuotedZ(pattern)
        && field.format().timeZone() == null
        && !settings.zone().normalized().equals(ZoneOffset.UTC)) {
      diagnostics.warning(
          span,
          "'Z' in quotes is only text, so the times of the field '"
              + field.name()
              + "' are those of "
              + settings.zone(),
          "if they are in UTC, give the field time_zone: UTC");
    }
  }
}
