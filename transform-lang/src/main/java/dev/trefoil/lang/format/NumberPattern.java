package dev.trefoil.lang.format;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A compiled {@link DecimalFormat} pattern with its locale. An instance belongs to one thread.
 *
 * <p>Reading keeps every digit and must consume the whole text. Writing rounds half to even. Every
 * failure is a {@link CtlError}.
 */
public final class NumberPattern {
  /** A longer exponent would make a short text stand for a decimal of enormous length. */
  public static final int MAX_EXPONENT = 9_999;

  private static final char HARD_SPACE = 0xA0;
  private static final char NARROW_HARD_SPACE = 0x202F;
  private static final char TYPESET_APOSTROPHE = 0x2019;

  private static final Pattern EXPONENT =
      Pattern.compile("(?<=[0-9])[eE]([-+]?)0*([0-9]{1,4})(?![0-9])");

  private final String pattern;
  private final Locale locale;
  private final DecimalFormat format;
  private final DecimalFormatSymbols symbols;
  private @Nullable DecimalFormat unrounded;

  private NumberPattern(String pattern, Locale locale, DecimalFormat format) {
    this.pattern = pattern;
    this.locale = locale;
    this.format = format;
    this.symbols = format.getDecimalFormatSymbols();
    format.setParseBigDecimal(true);
  }

  /** Compiles a pattern, and fails if it is malformed. Null or empty is the locale's usual one. */
  public static NumberPattern of(@Nullable String pattern, Locale locale) {
    if (pattern == null || pattern.isEmpty()) {
      return new NumberPattern("", locale, (DecimalFormat) NumberFormat.getInstance(locale));
    }
    try {
      return new NumberPattern(
          pattern, locale, new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(locale)));
    } catch (IllegalArgumentException e) {
      throw new CtlError(Display.quoted(pattern) + " is not a number format: " + e.getMessage(), e);
    }
  }

  /** The same from a name, where a null or empty locale is that of the settings. */
  public static NumberPattern of(
      Settings settings, @Nullable String pattern, @Nullable String locale) {
    return of(pattern, Locales.of(locale, settings.locale()));
  }

  /** Writes a number as CTL does: without a pattern, a locale usually rounds to three places. */
  public String format(Number value) {
    return format.format(value);
  }

  /** Formats a number for a file: without a pattern, with all its digits and no grouping. */
  public String formatExact(Number value) {
    if (!pattern.isEmpty()) {
      return format.format(value);
    }
    if (unrounded == null) {
      unrounded = new DecimalFormat("0", symbols);
      unrounded.setMaximumFractionDigits(Integer.MAX_VALUE);
    }
    unrounded.setMinimumFractionDigits(value instanceof BigDecimal decimal ? decimal.scale() : 0);
    return unrounded.format(value);
  }

  /** Reads a number as CTL does: grouping separators may stand anywhere, so "1,5" can be 15. */
  BigDecimal parse(String text) {
    if (tryParse(text) instanceof BigDecimal decimal) {
      return decimal;
    }
    throw mismatch(text, "a number");
  }

  /**
   * As {@link #parse}, but null where the text is no number. The result is a {@code BigDecimal}, or
   * a {@code Double} for the locale's signs of infinity and NaN.
   */
  public @Nullable Number tryParse(String text) {
    Number number = whole(text);
    return number != null ? number : whole(respelled(text, false));
  }

  /**
   * Parses a number strictly, as the readers of files do. Grouping separators must stand between
   * groups of the right size, and a plain space may stand for a hard one. A plus sign and an
   * exponent such as {@code E+03} are read in every pattern and locale.
   */
  BigDecimal parseExact(String text) {
    if (tryParseExact(text) instanceof BigDecimal decimal) {
      return decimal;
    }
    throw mismatch(text, "a number");
  }

  /** As {@link #parseExact}, with the results of {@link #tryParse}. */
  public @Nullable Number tryParseExact(String text) {
    Number number = wellGrouped(text);
    if (number != null) {
      return number;
    }
    if (!text.startsWith("+")) {
      return withExponent(text);
    }
    String rest = text.substring(1);
    Number unsigned = wellGrouped(rest);
    unsigned = unsigned != null ? unsigned : withExponent(rest);
    // "+-1" and "+(1)" have two signs.
    return unsigned instanceof BigDecimal decimal
            && decimal.signum() >= 0
            && !rest.startsWith("+")
            && !rest.startsWith("-")
        ? decimal
        : null;
  }

  /** Whether the pattern itself asks for an exponent. */
  public boolean isScientific() {
    return pattern.contains("E0");
  }

  private @Nullable Number wellGrouped(String text) {
    String spelled = text;
    Number number = whole(spelled);
    if (number == null) {
      spelled = respelled(text, true);
      number = whole(spelled);
    }
    return number != null && isWellGrouped(spelled) ? number : null;
  }

  /** {@code DecimalFormat} knows only the locale's own exponent, and no plus sign in it. */
  private @Nullable Number withExponent(String text) {
    Matcher exponent = EXPONENT.matcher(text);
    if (!exponent.find()) {
      return null;
    }
    String sign = exponent.group(1).equals("-") ? negativeExponent() : "";
    return wellGrouped(
        text.substring(0, exponent.start())
            + symbols.getExponentSeparator()
            + sign
            + exponent.group(2)
            + text.substring(exponent.end()));
  }

  /** The minus sign with the marks of direction that some locales put around it. */
  private String negativeExponent() {
    return new DecimalFormat("0", symbols).getNegativePrefix();
  }

  /** The error for a text that is not what was expected, such as "an integer". */
  public CtlError mismatch(String text, String expected) {
    String inFormat = pattern.isEmpty() ? "" : " in the format " + Display.quoted(pattern);
    return new CtlError(
        Display.quoted(text)
            + " is not "
            + expected
            + inFormat
            + " for the locale "
            + Locales.name(locale));
  }

  private @Nullable Number whole(String text) {
    if (hasHugeExponent(text)) {
      return null;
    }
    ParsePosition position = new ParsePosition(0);
    Number number = format.parse(text, position);
    return position.getIndex() == text.length() ? number : null;
  }

  /** Asked before parsing, because {@code DecimalFormat} lets an exponent wrap around. */
  private boolean hasHugeExponent(String text) {
    String separator = symbols.getExponentSeparator();
    int exponent = 0;
    for (int at = text.indexOf(separator); at > 0; at = text.indexOf(separator, at + 1)) {
      if (Character.isDigit(text.charAt(at - 1))
          || text.charAt(at - 1) == symbols.getDecimalSeparator()) {
        for (int i = at + separator.length(); i < text.length() && exponent <= MAX_EXPONENT; i++) {
          int digit = Character.digit(text.charAt(i), 10);
          exponent = digit < 0 ? exponent : exponent * 10 + digit;
        }
      }
    }
    return exponent > MAX_EXPONENT;
  }

  /** Replaces look-alike characters with the locale's own symbols, which vary between systems. */
  private String respelled(String text, boolean plainSpaces) {
    char grouping = symbols.getGroupingSeparator();
    char[] chars = text.toCharArray();
    for (int i = 1; i < chars.length - 1; i++) {
      char c = chars[i];
      boolean alike =
          isHardSpace(grouping)
              ? isHardSpace(c) || (plainSpaces && c == ' ')
              : grouping == TYPESET_APOSTROPHE && c == '\'';
      if (alike && Character.isDigit(chars[i - 1]) && Character.isDigit(chars[i + 1])) {
        chars[i] = grouping;
      }
    }
    if (chars.length > 0 && chars[0] == '-') {
      chars[0] = symbols.getMinusSign();
    }
    return new String(chars);
  }

  private static boolean isHardSpace(char c) {
    return c == HARD_SPACE || c == NARROW_HARD_SPACE;
  }

  /** The last group must be full. Those before it may also be pairs, as they are in India. */
  private boolean isWellGrouped(String text) {
    char separator = symbols.getGroupingSeparator();
    String negative = format.getNegativePrefix();
    String positive = format.getPositivePrefix();
    boolean signed = text.startsWith(negative) && negative.length() > positive.length();
    int size = format.getGroupingSize();
    int groups = 0;
    int digits = 0;
    for (int i = signed ? negative.length() : positive.length(); i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isDigit(c)) {
        digits++;
      } else if (c != separator || isSuffixFrom(text, i)) {
        break;
      } else if (groups == 0 ? !isFirstGroup(text, i, digits) : digits != size && digits != 2) {
        return false;
      } else {
        groups++;
        digits = 0;
      }
    }
    // Scientific notation has no groups, so "1.500E3" has another locale's decimal point.
    return groups == 0 || (digits == size && !hasExponent(text));
  }

  private boolean hasExponent(String text) {
    String separator = symbols.getExponentSeparator();
    for (int at = text.indexOf(separator, 1); at > 0; at = text.indexOf(separator, at + 1)) {
      if (Character.isDigit(text.charAt(at - 1)) && !isSuffixFrom(text, at)) {
        return true;
      }
    }
    return false;
  }

  /** "0,125" is a fraction in another locale, unless the pattern pads with that many zeros. */
  private boolean isFirstGroup(String text, int end, int digits) {
    int size = format.getGroupingSize();
    return digits > 0
        && digits <= size
        && (text.charAt(end - digits) != '0' || format.getMinimumIntegerDigits() > size);
  }

  private boolean isSuffixFrom(String text, int at) {
    String rest = text.substring(at);
    return rest.equals(format.getPositiveSuffix()) || rest.equals(format.getNegativeSuffix());
  }
}
