package dev.trefoil.lang.cells;

import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Primitive;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Names the format that reads an accountant's negative or an amount of money. A field is also
 * written in its format, so the format has room for the places that the field can hold.
 */
final class FormatHint {
  /** For a field with no fixed scale. CTL's decimal arithmetic keeps as many digits. */
  private static final int OPEN_PLACES = 32;

  private static final Pattern AMOUNT = Pattern.compile("(\\D*)(\\d(?:[\\d.,]*\\d)?)(\\D*)");
  private static final Pattern CURRENCY = Pattern.compile("-?(\\p{Sc} ?0|0 ?(\\p{Sc}|[A-Z]{3}))");
  private static final Pattern WITH_POINT =
      Pattern.compile("(?:\\d+|[1-9]\\d{0,2}(,\\d{3})+)(?:\\.(\\d+))?");

  private FormatHint() {}

  /** What to add to the message for a text that is no plain number; it may be empty. */
  static String of(String text, Primitive type, @Nullable Digits digits) {
    Matcher amount = AMOUNT.matcher(text);
    if (!amount.matches()) {
      return "";
    }
    String shape = amount.group(1) + "0" + amount.group(3);
    boolean negative = shape.equals("(0)") || shape.equals("0-");
    if (!negative && !CURRENCY.matcher(shape).matches()) {
      return "";
    }
    String written = amount.group(2);
    boolean comma = !WITH_POINT.matcher(written).matches();
    Matcher parts = WITH_POINT.matcher(comma ? swapMarks(written) : written);
    if (!parts.matches()) {
      return "";
    }
    int seen = parts.group(2) == null ? 0 : parts.group(2).length();
    String number = (parts.group(1) == null ? "0" : "#,##0") + places(seen, type, digits);
    String format =
        negative
            ? number + ";" + shape.replace("0", number)
            : shape.replace("-", "").replace("0", number);
    boolean doubtful = comma || written.matches("[1-9]\\d{0,2}[.,]\\d{3}");
    return (negative ? "; if it is negative" : "; for a currency")
        + ", give the field "
        + (doubtful ? "a locale and " : "")
        + "a format such as \""
        + format
        + "\"";
  }

  private static String swapMarks(String number) {
    return number.replace('.', ' ').replace(',', '.').replace(' ', ',');
  }

  private static String places(int seen, Primitive type, @Nullable Digits digits) {
    if (type == Primitive.INTEGER || type == Primitive.LONG) {
      return "";
    }
    if (digits != null) {
      return digits.scale() == 0 ? "" : "." + "0".repeat(digits.scale());
    }
    return "." + "0".repeat(seen) + "#".repeat(Math.max(0, OPEN_PLACES - seen));
  }
}
