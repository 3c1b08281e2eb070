package dev.trefoil.lang.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.format.DateMapping.Kind;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.TextFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateMappingTest {
  private static Settings in(String zone) {
    return new Settings(ZoneId.of(zone), Locales.of("th.TH"), Map.of(), "");
  }

  private static Field date(String pattern) {
    return Field.of("f", Primitive.DATE).withFormat(new TextFormat(pattern, null, null));
  }

  private static String text(Kind kind, Settings settings, Instant date) {
    DatePattern pattern = DatePattern.of(settings, kind.format());
    String text = pattern.formatExact(date);
    assertThat(pattern.parseExact(text)).isEqualTo(date);
    return text;
  }

  @ParameterizedTest
  @CsvSource({
    "dd.MM.yyyy, DAY",
    "d MMM 'at home', DAY",
    "iso-8601:date, DAY",
    "joda:h:mm a, TIME_OF_DAY",
    "iso-8601:time, TIME_OF_DAY",
    "java:yyyy-MM-dd HH:mm, WALL_CLOCK",
    "yyyy-MM-dd'T'HH:mmXXX, INSTANT",
    "iso-8601:dateTime, INSTANT"
  })
  void theFormatTellsTheKind(String pattern, Kind kind) {
    assertThat(DateMapping.kindOf(date(pattern))).isEqualTo(kind);
  }

  @ParameterizedTest
  @EnumSource
  void aDeclaredFieldHasItsKind(Kind kind) {
    assertThat(DateMapping.of(kind.field("f"), Settings.DEFAULT).kind()).isEqualTo(kind);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "Europe/Berlin", "America/Sao_Paulo", "America/Havana"})
  void valuesComeBackUnchangedAndAreWrittenInFull(String zone) {
    Settings settings = in(zone);
    DateMapping days = DateMapping.of(Kind.DAY.field("f"), settings);
    // Sao Paulo skipped the second midnight, and Havana repeated the third.
    for (String day :
        List.of("2024-03-01", "2018-11-04", "2023-11-05", "1500-01-01", "-0044-03-15")) {
      Instant date = days.toInstant(LocalDate.parse(day));
      assertThat(days.toLocalDate(date)).hasToString(day);
      assertThat(text(Kind.DAY, settings, date)).isEqualTo(day);
    }
    DateMapping times = DateMapping.of(Kind.TIME_OF_DAY.field("f"), settings);
    for (String time : List.of("00:00:00", "09:30:15.250", "23:59:59.999999999")) {
      Instant date = times.toInstant(LocalTime.parse(time));
      assertThat(times.toLocalTime(date)).isEqualTo(LocalTime.parse(time));
      assertThat(text(Kind.TIME_OF_DAY, settings, date)).isEqualTo(time);
    }
    DateMapping stamps = DateMapping.of(Kind.WALL_CLOCK.field("f"), settings);
    // Berlin skipped the first, and repeated the second.
    for (String stamp :
        List.of("2024-03-31T02:30:00", "2024-10-27T02:30:00", "1899-12-31T23:59:59.000001")) {
      Instant date = stamps.toInstant(LocalDateTime.parse(stamp));
      assertThat(stamps.toLocalDateTime(date)).isEqualTo(LocalDateTime.parse(stamp));
      assertThat(text(Kind.WALL_CLOCK, settings, date)).isEqualTo(stamp);
    }
  }

  @Test
  void aFieldInAZoneThatChangesItsClocksRefusesASkippedTime() {
    DateMapping stamps = DateMapping.of(date("yyyy-MM-dd HH:mm"), in("Europe/Berlin"));
    assertThat(stamps.toInstant(LocalDateTime.parse("2024-10-27T02:30")))
        .isEqualTo("2024-10-27T01:30:00Z");
    assertThatThrownBy(() -> stamps.toInstant(LocalDateTime.parse("2024-03-31T02:30")))
        .hasMessageStartingWith("2024-03-31T02:30 does not exist in Europe/Berlin");
  }
}
