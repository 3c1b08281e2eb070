package dev.trefoil.lang.cells;

import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JSON document for {@code parseJson}. The grammar is {@link JsonCursor}'s, as for files
 * and queues, but the values are those that CTL2 defines: a fraction is a number, {@code NaN} and
 * {@code Infinity} may stand unquoted, and of repeated keys the last counts.
 */
public final class JsonDocumentReader {
  /** A double keeps any number of this many digits. */
  private static final int SAFE_DIGITS = 15;

  /** Decimals are written without an exponent, so a short numeral could fill the memory. */
  private static final int MAX_SCALE = 10_000;

  /** Parsing a decimal takes time that is quadratic in its length. */
  private static final int MAX_DIGITS = 1000;

  private static final int EXCERPT_LENGTH = 20;

  private static final List<String> INFINITIES =
      List.of("Infinity", "+Infinity", "-Infinity", "+INF", "-INF");

  private final String text;
  private final boolean normalize;
  private final JsonCursor json = new JsonCursor();

  private JsonDocumentReader(String text, boolean normalize) {
    this.text = text;
    this.normalize = normalize;
    // The grammar is all ASCII. With one byte for each char, the cursor's offsets are the text's,
    // and strings are cut from the text itself, which keeps even an unpaired surrogate.
    byte[] bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      char c = text.charAt(i);
      bytes[i] = (byte) (c < 0x80 ? c : '?');
    }
    json.reset(bytes, 0, bytes.length);
  }

  /**
   * The document as lists, maps and plain values.
   *
   * @param normalize whether whole numbers are longs, and all other finite ones decimals
   * @throws CtlError that names the line, the column and the cause, if the text is not JSON
   */
  public static @Nullable Object read(String text, boolean normalize) {
    return new JsonDocumentReader(text, normalize).document();
  }

  private @Nullable Object document() {
    if (json.peek() == JsonCursor.END) {
      throw invalid(json.offset(), "it holds no value");
    }
    try {
      Object value = value();
      if (json.peek() != JsonCursor.END) {
        throw invalid(json.offset(), "more follows the value");
      }
      return value;
    } catch (JsonCursor.Malformed e) {
      String excerpt = text.substring(e.offset, Math.min(text.length(), e.offset + EXCERPT_LENGTH));
      String found = excerpt.isEmpty() ? "the text ends" : "found " + Display.quoted(excerpt);
      throw invalid(e.offset, "expected " + e.expected + " but " + found + e.advice);
    }
  }

  private @Nullable Object value() {
    return switch (json.peek()) {
      case '{' -> object();
      case '[' -> array();
      case '"' -> {
        json.string();
        yield lastString();
      }
      case 't' -> literal("true", true);
      case 'f' -> literal("false", false);
      case 'n' -> literal("null", null);
      case 'N' -> literal("NaN", Double.NaN);
      case 'I', '+', '-' -> infinityOrNumber();
      default -> number();
    };
  }

  private @Nullable Object literal(String word, @Nullable Object value) {
    json.literal(word);
    return value;
  }

  private String lastString() {
    String content = text.substring(json.from(), json.to());
    return json.isEscaped() ? JsonCursor.unescape(content) : content;
  }

  private Map<String, @Nullable Object> object() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (boolean more = json.enter('}'); more; more = json.more('}')) {
      json.key();
      String key = lastString();
      map.put(key, value());
    }
    return map;
  }

  private List<@Nullable Object> array() {
    List<@Nullable Object> list = new ArrayList<>();
    for (boolean more = json.enter(']'); more; more = json.more(']')) {
      list.add(value());
    }
    return list;
  }

  private Object infinityOrNumber() {
    for (String word : INFINITIES) {
      if (text.startsWith(word, json.offset())) {
        json.literal(word);
        return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
    }
    return number();
  }

  private Object number() {
    boolean whole = json.number();
    String numeral = text.substring(json.from(), json.to());
    if (numeral.length() > MAX_DIGITS
        && numeral.chars().filter(Character::isDigit).count() > MAX_DIGITS) {
      throw invalid(json.from(), "the number has more than " + MAX_DIGITS + " digits");
    }
    return whole ? wholeNumber(numeral) : fraction(numeral);
  }

  private Object wholeNumber(String numeral) {
    if (numeral.length() > CompactDecimals.MAX_DIGITS) {
      BigDecimal large = decimal(numeral);
      if (large.toBigInteger().bitLength() >= Long.SIZE) {
        return large;
      }
    }
    long value = Long.parseLong(numeral);
    if (value == (int) value && !normalize) {
      return (int) value;
    }
    return value;
  }

  private Object fraction(String numeral) {
    if (normalize) {
      return decimal(numeral);
    }
    double number = Double.parseDouble(numeral);
    if (Double.isInfinite(number)
        || (numeral.length() <= SAFE_DIGITS && Math.abs(number) >= Double.MIN_NORMAL)) {
      return number;
    }
    BigDecimal written = decimal(numeral);
    return keepsDigits(number, written) ? (Object) number : written;
  }

  /** Whether the number is right to the last digit that was written. */
  private static boolean keepsDigits(double number, BigDecimal written) {
    MathContext digits = new MathContext(written.precision(), RoundingMode.HALF_EVEN);
    return BigDecimal.valueOf(number).compareTo(written) == 0
        || new BigDecimal(number, digits).compareTo(written) == 0;
  }

  private BigDecimal decimal(String numeral) {
    BigDecimal decimal;
    try {
      decimal = new BigDecimal(numeral);
    } catch (NumberFormatException e) {
      throw exponentOutOfRange(numeral);
    }
    if (Math.abs((long) decimal.scale()) > MAX_SCALE) {
      throw exponentOutOfRange(numeral);
    }
    return decimal;
  }

  private CtlError exponentOutOfRange(String numeral) {
    return invalid(json.from(), "the exponent of " + numeral + " is out of range");
  }

  private CtlError invalid(int offset, String cause) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < offset; i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        line++;
        lineStart = i + 1;
      }
    }
    String place = "line " + line + ", column " + (offset - lineStart + 1);
    return new CtlError(Display.quoted(text) + " is not valid JSON at " + place + ": " + cause);
  }
}
