package dev.trefoil.cli.infer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import dev.trefoil.lang.cells.CellReader;
import dev.trefoil.lang.format.DateMapping;
import dev.trefoil.lang.format.DatePattern;
import dev.trefoil.lang.format.DatePatternLint;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.TextFormat;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a column can spell its values. A text fits only if reading it loses nothing: no
 * leading zero, no sign and no digit.
 */
record Notation(Primitive type, TextFormat format, Predicate<String> test) {
  private static final String WHOLE = "(0|[1-9]\\d{0,17})";
  private static final String NO_MINUS_ZERO = "(?!-0$)-?";
  private static final String ISO_TIME =
      "\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?";
  private static final Pattern LEADING_ZERO = Pattern.compile("(?<!\\d)0(?=\\d)");
  private static final int SHORTEST_DATE = 8;
  private static final int LONGEST_DATE = 48;

  /** Where two fit, the day comes first. */
  private static final List<String> DAYS =
      List.of(
          "yyyy-MM-dd",
          "yyyy/MM/dd",
          "dd.MM.yyyy",
          "d.M.yyyy",
          "dd/MM/yyyy",
          "MM/dd/yyyy",
          "d/M/yyyy",
          "M/d/yyyy",
          "dd-MM-yyyy",
          "MM-dd-yyyy",
          "dd MMM yyyy",
          "d MMM yyyy",
          "dd-MMM-yyyy",
          "MMM d, yyyy",
          "d MMMM yyyy",
          "MMMM d, yyyy");

  private static final List<String> TIMES =
      List.of(
          "",
          " HH:mm",
          " HH:mm:ss",
          " HH:mm:ss.SSS",
          " HH:mm:ss.SSSSSS",
          " HH:mm:ss.SSSSSSSSS",
          " H:mm",
          " H:mm:ss",
          " h:mm a",
          " h:mm:ss a",
          " hh:mm a",
          " hh:mm:ss a",
          "'T'HH:mm",
          "'T'HH:mm:ss",
          "'T'HH:mm:ss.SSS",
          "'T'HH:mm:ss.SSSSSS",
          "'T'HH:mm:ss.SSSSSSSSS");

  static final Notation PLAIN =
      new Notation(
          Primitive.DECIMAL,
          TextFormat.DEFAULT,
          Pattern.compile(NO_MINUS_ZERO + WHOLE + "(\\.\\d{1,40}([eE][-+]?\\d{1,2})?)?")
              .asMatchPredicate());
  static final Notation POINT =
      read(Primitive.DECIMAL, null, "en.US", NO_MINUS_ZERO + grouped(",") + "(\\.\\d{1,40})?");
  static final Notation COMMA =
      read(Primitive.DECIMAL, null, "de.DE", NO_MINUS_ZERO + grouped("\\.") + "(,\\d{1,40})?");

  /** The one notation that loses something, which a comment says: a date keeps no offset. */
  static final Notation WITH_OFFSET =
      read(Primitive.DATE, null, null, ISO_TIME + "(Z|[-+]\\d\\d(:?\\d\\d)?)");

  /** In the order of preference. They belong to one thread. */
  static List<Notation> all() {
    List<Notation> all = new ArrayList<>();
    all.add(
        new Notation(
            Primitive.BOOLEAN,
            TextFormat.DEFAULT,
            text -> text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")));
    all.addAll(List.of(PLAIN, POINT, COMMA));
    for (String sign : List.of("$", "€", "£")) {
      all.add(
          read(
              Primitive.DECIMAL,
              sign + "#,##0.00",
              null,
              "-?" + Pattern.quote(sign) + grouped(",") + "\\.\\d\\d"));
    }
    all.add(read(Primitive.DECIMAL, "#,##0.00 €", "de.DE", "-?" + grouped("\\.") + ",\\d\\d €"));
    DAYS.forEach(day -> TIMES.forEach(time -> all.add(dates(day + time))));
    all.add(read(Primitive.DATE, null, null, ISO_TIME + "Z"));
    all.add(WITH_OFFSET);
    all.add(read(Primitive.DATE, DateMapping.Kind.WALL_CLOCK.format().pattern(), null, ISO_TIME));
    return all;
  }

  private static String grouped(String mark) {
    return "(" + WHOLE + "|[1-9]\\d{0,2}(" + mark + "\\d{3}){1,5})";
  }

  /** The reader of cells has the last word. */
  private static Notation read(
      Primitive type, @Nullable String pattern, @Nullable String locale, String shape) {
    TextFormat format = new TextFormat(pattern, locale, null);
    Predicate<String> shaped = Pattern.compile(shape).asMatchPredicate();
    ThreadLocal<CellReader> reader =
        ThreadLocal.withInitial(
            () ->
                new CellReader(
                    Field.of("value", type).withFormat(format), List.of(), Settings.DEFAULT));
    return new Notation(
        type, format, shaped.and(text -> reads(reader.get(), text.getBytes(UTF_8))));
  }

  private static boolean reads(CellReader reader, byte[] cell) {
    try {
      return reader.read(cell, 0, cell.length) != null;
    } catch (CtlError misfit) {
      return false;
    }
  }

  /**
   * A date must be written again as it was read, but for zeros that the pattern does not ask for.
   */
  private static Notation dates(String pattern) {
    DatePattern dates = DatePattern.of(Settings.DEFAULT, pattern, null, null);
    // A fraction grows for a value that needs more digits, but then a wider one is the format.
    int nanosPerDigit = (int) Math.pow(10, 9 - DatePatternLint.fractionWidth(pattern));
    boolean padded = pattern.contains("dd");
    UnaryOperator<String> essence =
        padded ? text -> text : text -> LEADING_ZERO.matcher(text).replaceAll("");
    return new Notation(
        Primitive.DATE,
        new TextFormat(pattern, null, null),
        text -> {
          Instant date =
              text.length() < SHORTEST_DATE || text.length() > LONGEST_DATE
                  ? null
                  : dates.tryParseExact(text);
          return date != null
              && date.get(NANO_OF_SECOND) % nanosPerDigit == 0
              && essence.apply(dates.formatExact(date)).equalsIgnoreCase(essence.apply(text));
        });
  }

  char decimalMark() {
    return "de.DE".equals(format.locale()) ? ',' : '.';
  }
}
