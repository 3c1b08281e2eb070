package dev.trefoil.lang.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.EpochMicros;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Holds the fast path equal to the general one wherever it decides. */
class NumericDatePatternTest {
  private static final List<String> PATTERNS =
      List.of(
          "yyyy-MM-dd HH:mm:ss",
          "dd.MM.yyyy",
          "yyyyMMddHHmmssSSS",
          "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'",
          "MM/dd/yyyy HH:mm",
          "HH:mm",
          "MM-dd",
          "yyyy",
          "dd'E'MM,yyyy",
          "java:ddMMyyyy");
  private static final List<String> ZONES =
      List.of(
          "UTC",
          "GMT-9:30",
          "Europe/Prague",
          "America/Sao_Paulo",
          "Australia/Lord_Howe",
          "Pacific/Apia",
          "Africa/Casablanca",
          "Asia/Tokyo");
  private static final long YEAR = 31_556_952_000L;

  private final Random random = new Random(20_240_229);

  @Test
  void agreesWithJavaPatterns() {
    for (String pattern : PATTERNS) {
      for (String zone : ZONES) {
        compare(pattern, random.nextBoolean() ? Locale.US : Locale.GERMANY, Zones.of(zone));
      }
    }
  }

  @Test
  void agreesWithJodaPatterns() {
    for (String pattern : PATTERNS.subList(0, 5)) {
      compare("joda:" + pattern, Locale.US, Zones.of("UTC"));
      compare("joda:" + pattern, Locale.FRANCE, Zones.of("GMT+5:45"));
    }
  }

  @Test
  void agreesOnFractionsOfEveryWidth() {
    for (int width = 1; width <= 9; width++) {
      String pattern = "yyyy-MM-dd HH:mm:ss." + "S".repeat(width);
      compare(pattern, Locale.US, Zones.of("Europe/Prague"));
      compare("joda:" + pattern, Locale.US, Zones.of("GMT-3"));
    }
  }

  @Test
  void agreesWithTheLocalFormsOfIso() {
    for (String form : List.of("localDate", "localTime", "localDateTime")) {
      ZONES.forEach(zone -> compare("iso-8601:" + form, Locale.US, Zones.of(zone)));
    }
  }

  @Test
  void decidesEveryDayOfFourCenturies() {
    FastDatePath fast = DatePattern.of("yyyy-MM-dd", Locale.US, ZoneOffset.UTC).fast();
    for (LocalDate day = LocalDate.of(1800, 1, 1); day.getYear() <= 2200; day = day.plusDays(1)) {
      Instant date = day.atStartOfDay(ZoneOffset.UTC).toInstant();
      String text = day.toString();
      if (!text.equals(print(fast, date)) || parse(fast, text) != EpochMicros.of(date)) {
        throw new AssertionError(text + " is written as " + print(fast, date) + " or misread");
      }
    }
  }

  @Test
  void leavesSkippedAndRepeatedTimesUndecided() {
    FastDatePath fast =
        DatePattern.of("yyyy-MM-dd HH:mm", Locale.US, Zones.of("Europe/Prague")).fast();
    assertThat(List.of("2023-03-26 02:00", "2023-03-26 02:59", "2023-10-29 02:00"))
        .allMatch(text -> parse(fast, text) == FastDatePath.UNDECIDED);
    assertThat(List.of("2023-03-26 01:59", "2023-03-26 03:00", "2023-10-29 03:00"))
        .noneMatch(text -> parse(fast, text) == FastDatePath.UNDECIDED);
  }

  @Test
  void isOfferedOnlyWhereItIsRight() {
    for (String pattern : List.of("d.M.yyyy", "yy-MM", "MMM", "dd dd", "yyyy-MM-01", "HH''mm")) {
      assertThat(DatePattern.of(pattern, Locale.US, ZoneOffset.UTC).fast())
          .as(pattern)
          .isSameAs(FastDatePath.NONE);
    }
    for (String locale : List.of("th.TH", "ar.EG")) {
      assertThat(DatePattern.of(null, Locales.of(locale), ZoneOffset.UTC).fast())
          .isSameAs(FastDatePath.NONE);
    }
  }

  private void compare(String pattern, Locale locale, ZoneId zone) {
    DatePattern compiled = DatePattern.of(pattern, locale, zone);
    DateEngine general = compiled.general();
    int written = 0;
    int read = 0;
    for (int i = 0; i < 300; i++) {
      Instant whole = someDate(zone);
      int unit = Fractions.unit(random.nextInt(10));
      Instant date =
          Instant.ofEpochSecond(
              whole.getEpochSecond(),
              (whole.getNano() + random.nextInt(1_000_000)) / unit * (long) unit);
      String text = general.formatExact(date);
      String printed = print(compiled.fast(), date);
      if (printed != null) {
        written++;
        assertThat(printed).as("%s in %s", date, zone).isEqualTo(text);
      }
      assertThat(compiled.format(date)).as(pattern).isEqualTo(general.format(date));
      // With the offset of the day before, times that the clocks skipped come up too.
      ZoneOffset stale = zone.getRules().getOffset(date.minusSeconds(86_400));
      String unchanged = DatePattern.of(pattern, Locale.US, stale).formatExact(date);
      for (String input : List.of(text, unchanged, damaged(text))) {
        long micros = parse(compiled.fast(), input);
        if (micros != FastDatePath.UNDECIDED) {
          read++;
          assertThat(EpochMicros.toInstant(micros))
              .as("%s as %s in %s", input, pattern, zone)
              .isEqualTo(general.parse(input, true));
        }
        assertThat(compiled.tryParse(input)).as(input).isEqualTo(general.parse(input, false));
      }
    }
    assertThat(written).as("%s in %s", pattern, zone).isGreaterThan(40);
    assertThat(read).as("%s in %s", pattern, zone).isGreaterThan(40);
  }

  private static long parse(FastDatePath fast, String text) {
    byte[] bytes = ("7" + text + "7").getBytes(UTF_8);
    return fast.parse(bytes, 1, bytes.length - 1);
  }

  private static @Nullable String print(FastDatePath fast, Instant date) {
    ByteSink sink = new ByteSink(0);
    sink.append('7');
    boolean printed = fast.print(date.getEpochSecond(), date.getNano(), sink);
    String text = new String(sink.toByteArray(), UTF_8);
    assertThat(text).startsWith("7");
    assertThat(text.length() > 1).isEqualTo(printed);
    return printed ? text.substring(1) : null;
  }

  private Instant someDate(ZoneId zone) {
    Instant recent = Instant.ofEpochMilli(random.nextLong(-120 * YEAR, 140 * YEAR));
    ZoneOffsetTransition change = zone.getRules().previousTransition(recent);
    int kind = random.nextInt(6);
    if (kind < 3 && change != null) {
      return change.getInstant().plusSeconds(900L * random.nextInt(-8, 8)).minusMillis(kind % 2);
    }
    return switch (kind) {
      case 3 -> Instant.ofEpochMilli(random.nextLong(-1980 * YEAR, -300 * YEAR));
      case 4 -> Instant.ofEpochMilli(random.nextLong(-2100 * YEAR, 8200 * YEAR));
      default -> recent;
    };
  }

  private String damaged(String text) {
    String noise = "0123456789013 -:/E.\u0130\u0663";
    int at = random.nextInt(text.length());
    int removed = random.nextInt(10) == 0 ? 0 : 1;
    return text.substring(0, at)
        + noise.charAt(random.nextInt(noise.length()))
        + text.substring(at + removed);
  }
}
