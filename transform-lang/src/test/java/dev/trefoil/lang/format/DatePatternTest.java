package dev.trefoil.lang.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.runtime.Settings;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class DatePatternTest {
  private static final Instant SOME_DAY = Instant.parse("2021-04-09T16:05:03.020Z");

  private static DatePattern pattern(@Nullable String pattern, @Nullable String zone) {
    return DatePattern.of(Settings.DEFAULT, pattern, null, zone);
  }

  @Test
  void agreesWithSimpleDateFormatSince1920() {
    Random random = new Random(11);
    for (String id : List.of("Europe/London", "America/Sao_Paulo", "Australia/Lord_Howe")) {
      for (String letters :
          List.of("d/M/yyyy H:mm", "EEE d MMM yyyy", "YYYY-ww-u hh:mm a", "yyyy D HH:mm:ss.S z")) {
        ZoneId zone = ZoneId.of(id);
        DatePattern ours = DatePattern.of(letters, Locale.UK, zone);
        SimpleDateFormat theirs = new SimpleDateFormat(letters, Locale.UK);
        theirs.setLenient(false);
        for (int i = 0; i < 200; i++) {
          Instant any = Instant.ofEpochSecond(random.nextLong(-1_500_000_000, 2_000_000_000));
          Instant change = zone.getRules().previousTransition(any).getInstant();
          Instant date =
              i % 2 == 0 || change.getEpochSecond() < -1_500_000_000
                  ? any
                  : change.plusSeconds(random.nextInt(-7200, 7200));
          theirs.setTimeZone(TimeZone.getTimeZone(zone));
          String text = theirs.format(Date.from(date));
          assertThat(ours.format(date)).isEqualTo(text);
          Date parsed = theirs.parse(text, new ParsePosition(0));
          assertThat(ours.tryParse(text))
              .as("%s in %s", text, id)
              .isEqualTo(parsed == null ? null : parsed.toInstant());
        }
      }
    }
  }

  @Test
  void keepsOldDatesOnTheirDay() {
    ZoneId tokyo = ZoneId.of("Asia/Tokyo");
    DatePattern days = pattern("yyyy-M-d", "Asia/Tokyo");
    for (LocalDate day : List.of(LocalDate.of(1, 1, 1), LocalDate.of(1582, 10, 10))) {
      Instant start = day.atStartOfDay(tokyo).toInstant();
      assertThat(days.parseExact(day.toString())).isEqualTo(start);
      assertThat(days.parseExact(days.format(start))).isEqualTo(start);
    }
  }

  @Test
  void neverRollsOver() {
    for (String prefix : List.of("", "joda:")) {
      DatePattern days = pattern(prefix + "yyyy-MM-dd", null);
      assertThat(
              List.of(
                  "2021-04-31",
                  "2100-02-29",
                  "2021-13-01",
                  "2021-4294967297-01",
                  "2021-1E1-01",
                  ""))
          .allMatch(text -> days.tryParse(text) == null && days.tryParseExact(text) == null);
    }
    assertThatThrownBy(() -> pattern(null, null).parseExact("2021-04-31".getBytes(UTF_8), 0, 10))
        .hasMessage("\"2021-04-31\" is not a date in the format \"yyyy-MM-dd\"");
  }

  @Test
  void exactReadingRefusesWhatWouldBeIgnoredOrMisread() {
    DatePattern days = pattern("dd.MM.yyyy", null);
    assertThat(days.parse("9.4.2021 noon")).isEqualTo("2021-04-09T00:00:00Z");
    assertThat(days.parseExact("9.4.2021")).isEqualTo("2021-04-09T00:00:00Z");
    assertThat(days.tryParseExact("9.4.2021 noon")).isNull();
    assertThat(days.tryParseExact("09.04.21")).isNull();
    assertThat(pattern("joda:dd.MM.yyyy", null).tryParseExact("09.04.21")).isNull();
    assertThat(pattern("ss.SSS", null).tryParseExact("10.5000000001")).isNull();
    assertThat(pattern("iso-8601:time", null).tryParseExact("10:00:00.1234567891")).isNull();
    assertThat(pattern("iso-8601:time", null).parseExact("00:00:01.123000").toEpochMilli())
        .isEqualTo(1123);
  }

  @Test
  void onlyTheExactMethodsTakeSAsAFraction() {
    DatePattern micros = pattern("ss.SSSSSS", null);
    assertThat(micros.parse("00.000250").toEpochMilli()).isEqualTo(250);
    assertThat(micros.tryParse("00.250000")).isNull();
    assertThat(micros.format(SOME_DAY)).isEqualTo("03.000020");
    assertThat(micros.parseExact("00.250000").toEpochMilli()).isEqualTo(250);
    assertThat(micros.formatExact(SOME_DAY)).isEqualTo("03.020000");
  }

  @Test
  void handlesChangesOfTheClocks() {
    DatePattern minutes = pattern("yyyy-MM-dd HH:mm", "Europe/Prague");
    assertThat(minutes.parse("2023-10-29 02:30")).isEqualTo("2023-10-29T01:30:00Z");
    assertThatThrownBy(() -> minutes.parse("2023-03-26 02:30"))
        .hasMessageContaining("does not exist in Europe/Prague");
    assertThat(pattern(null, "America/Sao_Paulo").parseExact("2018-11-04"))
        .isEqualTo("2018-11-04T03:00:00Z");
    assertThat(pattern(null, "Pacific/Apia").tryParse("2011-12-30")).isNull();
  }

  @Test
  void forgetsAZoneThatItHasRead() {
    DatePattern zoned = pattern("HH:mm z", "UTC");
    assertThat(zoned.parse("09:00 JST")).isEqualTo(Instant.EPOCH);
    assertThat(zoned.format(Instant.EPOCH)).isEqualTo("00:00 UTC");
  }

  @Test
  void takesTheZoneOfItsEngine() {
    String both = "java:Asia/Tokyo;joda:America/Lima";
    assertThat(pattern("java:HH", both).format(SOME_DAY)).isEqualTo("01");
    assertThat(pattern("joda:HH ZZZ", both).format(SOME_DAY)).isEqualTo("11 America/Lima");
  }

  @Test
  void writesAndReadsIso8601() {
    DatePattern stamps = pattern("iso-8601:dateTime", "GMT+2");
    assertThat(stamps.format(SOME_DAY)).isEqualTo("2021-04-09T18:05:03.020+02:00");
    assertThat(pattern("iso-8601:date", null).format(SOME_DAY)).isEqualTo("2021-04-09");
    assertThat(pattern("iso-8601:time", null).format(SOME_DAY)).isEqualTo("16:05:03.020Z");
    assertThat(
            List.of("2021-04-09T18:05:03.02", "20210409T160503.020Z", "2021-W14-5T15:05:03,02-01"))
        .allMatch(text -> stamps.parseExact(text).equals(SOME_DAY));
    assertThat(stamps.tryParse("21-04-09")).isNull();
  }

  @Test
  void namesAMalformedPattern() {
    for (String malformed : List.of("yyyy-qq", "yyyy-MM-dd'T", "joda:bb", "iso-8601:datetime")) {
      assertThatThrownBy(() -> pattern(malformed, null))
          .hasMessageStartingWith("\"" + malformed + "\" is not a date format");
    }
  }
}
