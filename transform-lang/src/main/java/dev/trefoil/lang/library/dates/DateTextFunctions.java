package dev.trefoil.lang.library.dates;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.format.DatePattern;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Functions that write dates as text and read them back. */
public final class DateTextFunctions {

  private DateTextFunctions() {}

  @CtlFunction(
      "Writes a date by a pattern: one of Java's `SimpleDateFormat`, one of Joda-Time after"
          + " `joda:`, or `iso-8601:` and then `dateTime`, `date`, `time`, `localDateTime`,"
          + " `localDate` or `localTime`. A null or empty"
          + " pattern is `yyyy-MM-dd`. A null date gives null.")
  @Example(
      code = "date2str(2021-04-09 16:05:00, \"EEE d MMM, h:mm a\")",
      gives = "Fri 9 Apr, 4:05 PM")
  @Example(
      code = "date2str(2021-04-09 16:05:00, \"iso-8601:dateTime\")",
      gives = "2021-04-09T16:05:00.000Z")
  public static @Nullable String date2str(
      CallSite site, @Nullable Instant date, @Nullable String pattern) {
    return date2str(site, date, pattern, null, null);
  }

  @CtlFunction("With the names and digits of a locale; null or empty is the default one.")
  @Example(code = "date2str(2021-04-09, \"d MMMM yyyy\", \"it.IT\")", gives = "9 aprile 2021")
  public static @Nullable String date2str(
      CallSite site, @Nullable Instant date, @Nullable String pattern, @Nullable String locale) {
    return date2str(site, date, pattern, locale, null);
  }

  @CtlFunction("In a time zone; null or empty is the default one, and an unknown one is an error.")
  @Example(
      code = "date2str(2021-04-09 16:05:00, \"HH:mm XXX\", null, \"Asia/Kolkata\")",
      gives = "21:35 +05:30")
  public static @Nullable String date2str(
      CallSite site,
      @Nullable Instant date,
      @Nullable String pattern,
      @Nullable String locale,
      @Nullable String timeZone) {
    return date == null
        ? null
        : DateArguments.pattern(site, pattern, locale, timeZone).format(date);
  }

  @CtlFunction(
      "Reads a date by a pattern, with the patterns and defaults of `date2str`. It fails if"
          + " the text does not match or the date does not exist. With a Java pattern, numbers may"
          + " have any length and whatever follows the date is ignored. A null text gives null.")
  @Example(code = "str2date(\"9/4/2021\", \"dd/MM/yyyy\") == 2021-04-09", gives = "true")
  @Example(code = "str2date(\"31/04/2021\", \"dd/MM/yyyy\")", fails = "is not a date in the format")
  public static @Nullable Instant str2date(
      CallSite site, @Nullable String text, @Nullable String pattern) {
    return str2date(site, text, pattern, null, null, false);
  }

  @CtlFunction(
      "If strict, it also fails unless writing the date gives the very same text. Null is"
          + " not strict.")
  @Example(
      code = "str2date(\"9/4/2021\", \"dd/MM/yyyy\", true)",
      fails = "would be written \"09/04/2021\"")
  public static @Nullable Instant str2date(
      CallSite site, @Nullable String text, @Nullable String pattern, @Nullable Boolean strict) {
    return str2date(site, text, pattern, null, null, strict);
  }

  @CtlFunction
  @Example(
      code = "str2date(\"9 aprile 2021\", \"d MMMM yyyy\", \"it.IT\") == 2021-04-09",
      gives = "true")
  public static @Nullable Instant str2date(
      CallSite site, @Nullable String text, @Nullable String pattern, @Nullable String locale) {
    return str2date(site, text, pattern, locale, null, false);
  }

  @CtlFunction
  public static @Nullable Instant str2date(
      CallSite site,
      @Nullable String text,
      @Nullable String pattern,
      @Nullable String locale,
      @Nullable Boolean strict) {
    return str2date(site, text, pattern, locale, null, strict);
  }

  @CtlFunction("The time zone applies where the text names none.")
  @Example(
      code = "str2date(\"2021-04-09\", null, null, \"GMT-3\") == 2021-04-09 03:00:00",
      gives = "true")
  public static @Nullable Instant str2date(
      CallSite site,
      @Nullable String text,
      @Nullable String pattern,
      @Nullable String locale,
      @Nullable String timeZone) {
    return str2date(site, text, pattern, locale, timeZone, false);
  }

  @CtlFunction
  public static @Nullable Instant str2date(
      CallSite site,
      @Nullable String text,
      @Nullable String pattern,
      @Nullable String locale,
      @Nullable String timeZone,
      @Nullable Boolean strict) {
    if (text == null) {
      return null;
    }
    DatePattern format = DateArguments.pattern(site, pattern, locale, timeZone);
    Instant date = format.parse(text);
    if (!passes(strict, format, date, text)) {
      throw new CtlError(
          Display.quoted(text)
              + " is not strictly in the format "
              + Display.quoted(format.pattern())
              + ": that date would be written "
              + Display.quoted(format.format(date)));
    }
    return date;
  }

  @CtlFunction(
      "Whether `str2date` finds a date in the text, given the same arguments. A null text"
          + " gives false; a malformed pattern, locale or time zone is an error.")
  @Example(code = "isDate(\"29.2.2020\", \"dd.MM.yyyy\")", gives = "true")
  @Example(code = "isDate(\"29.2.2100\", \"dd.MM.yyyy\")", gives = "false")
  public static boolean isDate(CallSite site, @Nullable String text, @Nullable String pattern) {
    return isDate(site, text, pattern, null, null, false);
  }

  @CtlFunction
  @Example(code = "isDate(\"29.2.2020\", \"dd.MM.yyyy\", true)", gives = "false")
  public static boolean isDate(
      CallSite site, @Nullable String text, @Nullable String pattern, @Nullable Boolean strict) {
    return isDate(site, text, pattern, null, null, strict);
  }

  @CtlFunction
  public static boolean isDate(
      CallSite site, @Nullable String text, @Nullable String pattern, @Nullable String locale) {
    return isDate(site, text, pattern, locale, null, false);
  }

  @CtlFunction
  public static boolean isDate(
      CallSite site,
      @Nullable String text,
      @Nullable String pattern,
      @Nullable String locale,
      @Nullable Boolean strict) {
    return isDate(site, text, pattern, locale, null, strict);
  }

  @CtlFunction
  public static boolean isDate(
      CallSite site,
      @Nullable String text,
      @Nullable String pattern,
      @Nullable String locale,
      @Nullable String timeZone) {
    return isDate(site, text, pattern, locale, timeZone, false);
  }

  @CtlFunction
  public static boolean isDate(
      CallSite site,
      @Nullable String text,
      @Nullable String pattern,
      @Nullable String locale,
      @Nullable String timeZone,
      @Nullable Boolean strict) {
    if (text == null) {
      return false;
    }
    DatePattern format = DateArguments.pattern(site, pattern, locale, timeZone);
    Instant date = format.tryParse(text);
    return date != null && passes(strict, format, date, text);
  }

  private static boolean passes(
      @Nullable Boolean strict, DatePattern format, Instant date, String text) {
    return strict == null || !strict || format.format(date).equals(text);
  }
}
