package dev.trefoil.lang.format;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.TextFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maps a date field to the days, times and timestamps of typed formats and databases. It is
 * immutable.
 *
 * <p>A source declares its columns with {@link Kind#field} and converts with {@code toInstant}. A
 * sink chooses a column's type by {@link #kindOf} and converts with {@code toLocal...}. A value
 * comes back unchanged, or {@code toInstant} refuses it with a {@link CtlError}.
 */
public final class DateMapping {
  /** What the values of a date field stand for. */
  public enum Kind {
    /** SQL's {@code DATE}: the start of a day in the field's zone. */
    DAY("iso-8601:localDate", null),

    /** SQL's {@code TIME}: that time on 1 January 1970 in the field's zone. */
    TIME_OF_DAY("iso-8601:localTime", null),

    /**
     * SQL's {@code TIMESTAMP}. A source declares it in UTC, whatever the pipeline's zone, since a
     * time that the clocks skip is no instant there and could not be written back.
     */
    WALL_CLOCK("iso-8601:localDateTime", "UTC"),

    /** SQL's {@code TIMESTAMP WITH TIME ZONE}. It needs no conversion. */
    INSTANT(null, null);

    private final @Nullable String pattern;
    private final @Nullable String timeZone;

    Kind(@Nullable String pattern, @Nullable String timeZone) {
      this.pattern = pattern;
      this.timeZone = timeZone;
    }

    /** Writes every digit. It also serves a list or a map of such dates. */
    public TextFormat format() {
      return new TextFormat(pattern, null, timeZone);
    }

    /** A nullable date field of this kind. */
    public Field field(String name) {
      return Field.of(name, Primitive.DATE).withFormat(format());
    }
  }

  private final Kind kind;
  private final ZoneId zone;
  private final OffsetTable offsets;

  private DateMapping(Kind kind, ZoneId zone) {
    this.kind = kind;
    this.zone = zone;
    offsets = OffsetTable.of(zone);
  }

  /** The mapping in the field's zone, or else the pipeline's. */
  public static DateMapping of(Field field, Settings settings) {
    return new DateMapping(kindOf(field), DatePattern.zoneOf(field.format(), settings));
  }

  /** The kind of a date field, or of the dates in a list or a map, which its format tells. */
  public static Kind kindOf(Field field) {
    String pattern = field.format().pattern();
    if (pattern == null) {
      return Kind.INSTANT;
    }
    return switch (pattern) {
      case "", "iso-8601:date", "iso-8601:localDate" -> Kind.DAY;
      case "iso-8601:time", "iso-8601:localTime" -> Kind.TIME_OF_DAY;
      case "iso-8601:localDateTime" -> Kind.WALL_CLOCK;
      case "iso-8601:", "iso-8601:dateTime" -> Kind.INSTANT;
      default -> kindOf(DateToken.of(pattern.substring(DatePattern.prefixOf(pattern).length())));
    };
  }

  private static Kind kindOf(List<DateToken> tokens) {
    if (!DateToken.any(tokens, "HhkKmsSa")) {
      return Kind.DAY;
    }
    if (!DateToken.any(tokens, "yYxCMLwWdDFEeu")) {
      return Kind.TIME_OF_DAY;
    }
    return DateToken.any(tokens, "zZX") ? Kind.INSTANT : Kind.WALL_CLOCK;
  }

  public Kind kind() {
    return kind;
  }

  /** The start of the day, which is after midnight where the clocks skip that. */
  public Instant toInstant(LocalDate day) {
    return resolve(day.atStartOfDay(), false, day);
  }

  public Instant toInstant(LocalTime time) {
    return resolve(LocalDate.EPOCH.atTime(time), true, time);
  }

  /** The later instant where the clocks show the time twice. */
  public Instant toInstant(LocalDateTime time) {
    return resolve(time, true, time);
  }

  /** The day on which a date falls, as the field's format would write it. */
  public LocalDate toLocalDate(Instant date) {
    return toLocalDateTime(date).toLocalDate();
  }

  public LocalTime toLocalTime(Instant date) {
    return toLocalDateTime(date).toLocalTime();
  }

  public LocalDateTime toLocalDateTime(Instant date) {
    return LocalDateTime.ofEpochSecond(
        offsets.wallTime(date), date.get(NANO_OF_SECOND), ZoneOffset.UTC);
  }

  private Instant resolve(LocalDateTime local, boolean timeMatters, Object given) {
    long epochSecond = offsets.epochSecond(local.toEpochSecond(ZoneOffset.UTC));
    if (epochSecond != OffsetTable.UNKNOWN) {
      return Instant.ofEpochSecond(epochSecond, local.get(NANO_OF_SECOND));
    }
    Instant date = Zones.instant(local, zone, timeMatters);
    if (date == null) {
      throw new CtlError(
          given
              + " does not exist in "
              + zone
              + ", whose clocks skipped that time; give the field the time_zone UTC to keep it");
    }
    return date;
  }
}
