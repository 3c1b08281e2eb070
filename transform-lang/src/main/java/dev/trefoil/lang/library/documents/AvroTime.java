package dev.trefoil.lang.library.documents;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import dev.trefoil.lang.runtime.EpochMicros;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Avro's logical types that count time. */
enum AvroTime {
  DATE,
  TIME_MILLIS,
  TIME_MICROS,
  TIMESTAMP_MILLIS,
  TIMESTAMP_MICROS,
  LOCAL_TIMESTAMP_MILLIS,
  LOCAL_TIMESTAMP_MICROS;

  private static final long MICROS_PER_MILLI = 1000;

  /** Null where the schema is none of them. */
  static @Nullable AvroTime of(Schema schema) {
    LogicalType type = schema.getLogicalType();
    return switch (type == null ? "" : type.getName()) {
      case "date" -> DATE;
      case "time-millis" -> TIME_MILLIS;
      case "time-micros" -> TIME_MICROS;
      case "timestamp-millis" -> TIMESTAMP_MILLIS;
      case "timestamp-micros" -> TIMESTAMP_MICROS;
      case "local-timestamp-millis" -> LOCAL_TIMESTAMP_MILLIS;
      case "local-timestamp-micros" -> LOCAL_TIMESTAMP_MICROS;
      default -> null;
    };
  }

  /** Whether it holds both the day and the time of a date. */
  boolean isTimestamp() {
    return this != DATE && this != TIME_MILLIS && this != TIME_MICROS;
  }

  private long perMilli() {
    boolean micros =
        this == TIME_MICROS || this == TIMESTAMP_MICROS || this == LOCAL_TIMESTAMP_MICROS;
    return micros ? MICROS_PER_MILLI : 1;
  }

  /** A time of day falls on 1 January 1970. Throws {@link ArithmeticException} out of range. */
  Instant toDate(long count, ZoneId zone) {
    if (this == DATE) {
      return LocalDate.ofEpochDay(count).atStartOfDay(zone).toInstant();
    }
    Instant utc = perMilli() == 1 ? Instant.ofEpochMilli(count) : EpochMicros.toInstant(count);
    if (this == TIMESTAMP_MILLIS || this == TIMESTAMP_MICROS) {
      return utc;
    }
    Instant local = utc.atZone(ZoneOffset.UTC).withZoneSameLocal(zone).toInstant();
    return Instant.ofEpochMilli(local.toEpochMilli()).with(NANO_OF_SECOND, utc.get(NANO_OF_SECOND));
  }

  /**
   * Rounds down to the unit. Throws {@link ArithmeticException} where the count is beyond a long.
   */
  long toCount(Instant date, ZoneId zone) {
    LocalDateTime local = LocalDateTime.ofInstant(date, zone);
    long count =
        switch (this) {
          case DATE -> local.toLocalDate().toEpochDay();
          case TIME_MILLIS, TIME_MICROS ->
              ChronoUnit.MILLIS.between(LocalTime.MIDNIGHT, local.toLocalTime());
          case TIMESTAMP_MILLIS, TIMESTAMP_MICROS -> date.toEpochMilli();
          case LOCAL_TIMESTAMP_MILLIS, LOCAL_TIMESTAMP_MICROS ->
              local.toInstant(ZoneOffset.UTC).toEpochMilli();
        };
    long micros = date.getLong(ChronoField.MICRO_OF_SECOND) % perMilli();
    // Counted back from the next millisecond before 1970, so that the least count does not
    // overflow.
    return count < 0
        ? Math.addExact(Math.multiplyExact(count + 1, perMilli()), micros - perMilli())
        : Math.addExact(Math.multiplyExact(count, perMilli()), micros);
  }
}
