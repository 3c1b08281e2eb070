package dev.trefoil.lang.format;

import static java.util.stream.Collectors.joining;

import dev.trefoil.lang.runtime.Display;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the letters in a date pattern that cannot be meant, and those that likely are. */
public final class DatePatternLint {
  /** What is wrong with a pattern, and the pattern that was likely meant. */
  public record Finding(String cause, String likely) {
    /** The message for a field that is to be read with the pattern. */
    public String unreadable(String field) {
      return "the field '" + field + "' cannot be read with its format: " + cause;
    }

    public String hint() {
      return "did you mean " + Display.quoted(likely) + "?";
    }
  }

  private static final String HOURS = "HhkK";
  private static final String DATE_PARTS = "yYxudD";
  private static final DateToken NONE = new DateToken(' ', 0, 0);

  private final String prefix;
  private final String pattern;
  private final boolean joda;
  private final List<DateToken> tokens;

  /** The text of each token as it is corrected, so that each rule builds on those before it. */
  private final List<String> meant = new ArrayList<>();

  private final List<String> causes = new ArrayList<>();

  private DatePatternLint(String given) {
    prefix = DatePattern.prefixOf(given);
    pattern = given.substring(prefix.length());
    joda = DatePattern.isJoda(given);
    tokens = joda && IsoDateEngine.isStandard(pattern) ? List.of() : DateToken.of(pattern);
    tokens.forEach(token -> meant.add(token.text()));
  }

  /** What is wrong with a pattern that is to read dates. */
  public static Optional<Finding> forReading(String pattern) {
    return new DatePatternLint(pattern).check(true);
  }

  /** What is wrong with a pattern that is to write dates. */
  public static Optional<Finding> forWriting(String pattern) {
    return new DatePatternLint(pattern).check(false);
  }

  /** Whether the pattern has a year of two digits. */
  public static boolean hasTwoDigitYear(String pattern) {
    return new DatePatternLint(pattern)
        .tokens.stream().anyMatch(token -> token.is("yYx") && token.width() == 2);
  }

  /** Whether it has a year that may be read from two digits, as a single {@code y} may too. */
  public static boolean mayReadTwoDigitYear(String pattern) {
    DatePatternLint lint = new DatePatternLint(pattern);
    return hasTwoDigitYear(pattern)
        || (!lint.joda && lint.tokens.stream().anyMatch(t -> t.is("yY") && t.width() == 1));
  }

  /** Whether it ends a time with a Z that is only text, and so says nothing of the zone. */
  public static boolean hasQuotedZ(String pattern) {
    DatePatternLint lint = new DatePatternLint(pattern);
    return pattern.endsWith("'Z'") && lint.has(HOURS) && !lint.has("zZX");
  }

  /** The number of {@code S} after the seconds; 0 if there is none. */
  public static int fractionWidth(String pattern) {
    DatePatternLint lint = new DatePatternLint(pattern);
    for (int i = 0; i < lint.tokens.size(); i++) {
      if (lint.is(i, "S") && lint.is(i - 1, "s")) {
        return lint.tokens.get(i).width();
      }
    }
    return 0;
  }

  private Optional<Finding> check(boolean reading) {
    List<Integer> all = IntStream.range(0, tokens.size()).boxed().toList();
    all.forEach(this::monthForMinutes);
    all.forEach(this::fractionForSeconds);
    all.forEach(this::minutesForMonth);
    all.forEach(this::timeForFraction);
    all.forEach(this::days);
    all.forEach(i -> years(i, reading));
    all.forEach(this::hours);
    if (causes.isEmpty()) {
      return Optional.empty();
    }
    StringBuilder likely = new StringBuilder(pattern);
    for (int i = tokens.size() - 1; i >= 0; i--) {
      likely.replace(tokens.get(i).start(), tokens.get(i).end(), meant.get(i));
    }
    String cause = causes.stream().distinct().collect(joining("; "));
    return Optional.of(
        new Finding("in " + Display.quoted(prefix + pattern) + ", " + cause, prefix + likely));
  }

  private void monthForMinutes(int i) {
    if (!is(i, "M") || token(i).width() > 2) {
      return;
    }
    // In "HH MM/dd" the month only happens to follow the hour.
    boolean afterHour =
        is(i - 1, HOURS) && (gapBefore(i).equals(":") || !is(i + 1, DATE_PARTS) || count("M") > 1);
    if (afterHour || (is(i + 1, "sS") && gapBefore(i + 1).equals(":"))) {
      correct(i, 'm', "is the month, not the minutes");
    }
  }

  private void fractionForSeconds(int i) {
    if (is(i, "S") && is(i - 1, "m") && !has("s")) {
      String seconds = token(i).width() > 2 ? "ss." + token(i).text() : "ss";
      correct(i, seconds, "is the fraction of a second, not the seconds");
    }
  }

  private void minutesForMonth(int i) {
    if (is(i, "m")
        && !has("ML")
        && !is(i - 1, HOURS)
        && !is(i + 1, "s")
        && (is(i - 1, DATE_PARTS) || is(i + 1, DATE_PARTS))) {
      correct(i, 'M', "is the minutes, not the month");
    }
  }

  /** As in ss.sss, ss.mmm and ss.ms. */
  private void timeForFraction(int i) {
    if (!is(i, "sm") || !is(i - 1, "s") || !is(i - 2, "m")) {
      return;
    }
    String unit = is(i, "s") ? "seconds" : "minutes";
    correct(
        i,
        "S".repeat(Math.max(3, token(i).width())),
        "is the " + unit + " again, not the fraction of a second");
    if (is(i + 1, "s") && gapBefore(i + 1).isEmpty()) {
      meant.set(i + 1, "");
    }
  }

  private void days(int i) {
    if (is(i, "d") && token(i).width() > 2 && count("dD") > 1) {
      correct(i, 'E', "is the day of the month, not the name of the day");
    } else if (is(i, "D") && has("ML") && !has("d")) {
      correct(
          i, "d".repeat(Math.min(2, token(i).width())), "is the day of the year, not of the month");
    }
  }

  private void years(int i, boolean reading) {
    char weekYear = joda ? 'x' : 'Y';
    boolean calendar = has("MLdD");
    if (is(i, String.valueOf(weekYear)) && !has("w") && (calendar || reading)) {
      correct(i, 'y', "is the week year, which goes with a week (w)");
    } else if (is(i, joda ? "yY" : "y") && has("w") && !calendar && count("yYx") == 1) {
      correct(i, weekYear, "is the calendar year, but a week (w) goes with the week year");
    } else if (!joda && is(i, "u") && token(i).width() > 1 && calendar && !has("yY")) {
      correct(i, 'y', "is the day of the week, not the year");
    }
  }

  private void hours(int i) {
    if (is(i, "hK") && !has("aHk")) {
      correct(i, 'H', "is the hour of a 12-hour clock, but there is no AM or PM (a)");
    } else if (joda && is(i, "Hk") && has("a") && !has("hK")) {
      // SimpleDateFormat refuses "03:00 PM" here, whereas Joda-Time reads it as 03:00.
      correct(i, 'h', "is the hour of a 24-hour clock, which ignores AM and PM (a)");
    }
  }

  private void correct(int i, char letter, String cause) {
    correct(i, String.valueOf(letter).repeat(token(i).width()), cause);
  }

  private void correct(int i, String text, String cause) {
    causes.add(token(i).text() + " " + cause);
    meant.set(i, text);
  }

  private DateToken token(int i) {
    return i >= 0 && i < tokens.size() ? tokens.get(i) : NONE;
  }

  private String gapBefore(int i) {
    return pattern.substring(token(i - 1).end(), token(i).start());
  }

  private boolean is(int i, String letters) {
    return i >= 0
        && i < meant.size()
        && !meant.get(i).isEmpty()
        && letters.indexOf(meant.get(i).charAt(0)) >= 0;
  }

  private int count(String letters) {
    return (int) IntStream.range(0, meant.size()).filter(i -> is(i, letters)).count();
  }

  private boolean has(String letters) {
    return count(letters) > 0;
  }
}
