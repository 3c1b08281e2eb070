package dev.trefoil.lang.library.dates;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.DateUnit;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.SourceFile;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the functions that use a table of offsets equal to {@code java.time}. */
class CalendarAgreementTest {
  private static final long YEAR = 31_556_952;
  private static final List<ChronoUnit> STEPS =
      List.of(
          ChronoUnit.YEARS,
          ChronoUnit.MONTHS,
          ChronoUnit.WEEKS,
          ChronoUnit.DAYS,
          ChronoUnit.HOURS,
          ChronoUnit.MINUTES,
          ChronoUnit.SECONDS,
          ChronoUnit.MILLIS);

  private final Random random = new Random(19_691_231);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTC",
        "-09:30",
        "Europe/Prague",
        "America/Sao_Paulo",
        "America/Havana",
        "Pacific/Apia",
        "Australia/Lord_Howe"
      })
  void partsSumsAndDifferencesAgree(ZoneId zone) {
    CallSite site =
        new CallSite(
            new Environment(new Settings(zone, Locale.US, Map.of(), ""), Console.STANDARD),
            new SourceFile("test.ctl", "").span(0, 0));
    for (int i = 0; i < 2000; i++) {
      ZonedDateTime date = someDate(zone).atZone(zone);
      compareParts(site, date);
      compareArithmetic(
          site, date, DateUnit.values()[i % STEPS.size()], STEPS.get(i % STEPS.size()));
    }
  }

  private static void compareParts(CallSite site, ZonedDateTime zoned) {
    Instant date = zoned.toInstant();
    ZoneId zone = zoned.getZone();
    assertThat(
            Arrays.<Object>asList(
                DatePartFunctions.getYear(site, date), DatePartFunctions.getMonth(site, date),
                DatePartFunctions.getDay(site, date), DatePartFunctions.getDayOfWeek(site, date),
                DatePartFunctions.getHour(site, date), DatePartFunctions.getMinute(site, date),
                DatePartFunctions.getSecond(site, date),
                    DatePartFunctions.getMillisecond(site, date),
                DatePartFunctions.extractDate(site, date),
                    DatePartFunctions.extractTime(site, date)))
        .as("%s", zoned)
        .isEqualTo(
            List.<Object>of(
                zoned.getYear(),
                zoned.getMonthValue(),
                zoned.getDayOfMonth(),
                zoned.getDayOfWeek().getValue(),
                zoned.getHour(),
                zoned.getMinute(),
                zoned.getSecond(),
                zoned.toLocalTime().get(NANO_OF_SECOND) / 1_000_000,
                zoned.toLocalDate().atStartOfDay(zone).toInstant(),
                LocalDate.EPOCH.atTime(zoned.toLocalTime()).atZone(zone).toInstant()));
  }

  /** The sum is aimed at the date, so that it often falls on a change of the clocks. */
  private void compareArithmetic(
      CallSite site, ZonedDateTime near, DateUnit unit, ChronoUnit step) {
    int amount = random.nextInt(-40, 40);
    ZonedDateTime start =
        near.minus(amount, step)
            .plusSeconds(random.nextBoolean() ? 0 : 900L * random.nextInt(-4, 4));
    Instant from = start.toInstant();
    assertThat(DateArithmeticFunctions.dateAdd(site, from, amount, unit))
        .as("%s plus %d %s", start, amount, unit)
        .isEqualTo(start.plus(amount, step).toInstant());
    Instant to = near.toInstant().plusNanos(random.nextInt(-1, 2));
    LocalDateTime localTo = LocalDateTime.ofInstant(to, near.getZone());
    // Months differ from java.time's at the end of a month, on purpose.
    if (step.compareTo(ChronoUnit.MONTHS) < 0
        || Math.max(start.getDayOfMonth(), localTo.getDayOfMonth()) < 28) {
      assertThat(DateArithmeticFunctions.dateDiff(site, to, from, unit))
          .as("%s to %s in %s", start, to, unit)
          .isEqualTo(
              step.isDateBased()
                  ? step.between(start.toLocalDateTime(), localTo)
                  : java.time.Duration.between(from, to).dividedBy(step.getDuration()));
    }
  }

  private Instant someDate(ZoneId zone) {
    Instant recent = Instant.ofEpochSecond(random.nextLong(-120 * YEAR, 150 * YEAR));
    ZoneOffsetTransition change = zone.getRules().previousTransition(recent);
    int kind = random.nextInt(4);
    Instant seconds =
        kind < 2 && change != null
            ? change.getInstant().plusSeconds(900L * random.nextInt(-8, 8))
            : kind == 2
                ? Instant.ofEpochSecond(random.nextLong(-4000 * YEAR, 10_000 * YEAR))
                : recent;
    return seconds.minusNanos(random.nextBoolean() ? 0 : random.nextInt(1_000_000_000));
  }
}
