package dev.trefoil.lang.library.extensions.text;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Formatter;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of {@link Formatter}, taken apart so that each CTL value can be fitted to its place.
 */
final class FormatPattern {
  /** A width or a precision has at most six digits, which bounds the result. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "%(?:(?<index>[1-9]\\d{0,5})\\$|(?<again><))?"
              + "(?<spec>(?<flags>[-#+ 0,(]*+)(?<width>\\d{0,6})(?:\\.\\d{1,6})?"
              + "(?<letter>[tT][a-zA-Z]|[sSdxXofeEgGbBcC]))");

  private final String pattern;
  private final List<Specifier> places = new ArrayList<>();
  private final String ending;

  /**
   * A placeholder, with the text before it.
   *
   * @param spec the placeholder without its index
   * @param nullSpec what shows a null at the same width
   */
  private record Specifier(String before, int index, String spec, String nullSpec, char letter) {}

  FormatPattern(String pattern) {
    this.pattern = pattern;
    Matcher matcher = PLACEHOLDER.matcher(pattern);
    StringBuilder text = new StringBuilder();
    int next = 0;
    int at = 0;
    while (at < pattern.length()) {
      if (pattern.charAt(at) != '%') {
        text.append(pattern.charAt(at++));
      } else if (pattern.startsWith("%%", at) || pattern.startsWith("%n", at)) {
        text.append(pattern.charAt(at + 1) == 'n' ? '\n' : '%');
        at += 2;
      } else if (matcher.region(at, pattern.length()).lookingAt()
          && (matcher.group("again") == null || !places.isEmpty())) {
        int index;
        if (matcher.group("index") != null) {
          index = Integer.parseInt(matcher.group("index")) - 1;
        } else {
          index = matcher.group("again") == null ? next++ : places.get(places.size() - 1).index();
        }
        places.add(place(text.toString(), index, matcher));
        text.setLength(0);
        at = matcher.end();
      } else {
        throw failure("no placeholder starts at position " + at + "; write a percent sign as %%");
      }
    }
    ending = text.toString();
  }

  private static Specifier place(String before, int index, Matcher placeholder) {
    String width = placeholder.group("width");
    String side = !width.isEmpty() && placeholder.group("flags").contains("-") ? "-" : "";
    return new Specifier(
        before,
        index,
        "%" + placeholder.group("spec"),
        "%" + side + width + "s",
        Character.toLowerCase(placeholder.group("letter").charAt(0)));
  }

  String format(@Nullable Object[] values, Settings settings) {
    StringBuilder text = new StringBuilder();
    Formatter formatter = new Formatter(text, settings.locale());
    for (Specifier place : places) {
      if (place.index() >= values.length) {
        throw failure(place.spec() + " needs value " + (place.index() + 1) + ", which is missing");
      }
      text.append(place.before());
      Object value = values[place.index()];
      try {
        if (value == null) {
          formatter.format(place.nullSpec(), "null");
        } else {
          formatter.format(place.spec(), fit(value, place, settings.zone()));
        }
      } catch (IllegalFormatException e) {
        throw failure("the parts of " + place.spec() + " do not go together");
      }
    }
    return text.append(ending).toString();
  }

  private Object fit(Object value, Specifier place, ZoneId zone) {
    boolean whole = value instanceof Integer || value instanceof Long;
    switch (place.letter()) {
      case 'd', 'x', 'o' -> require(whole, "an integer or a long", value, place);
      case 'b' -> require(value instanceof Boolean, "a boolean", value, place);
      case 'f', 'e', 'g' -> {
        require(value instanceof Number, "a number", value, place);
        return whole ? BigDecimal.valueOf(((Number) value).longValue()) : value;
      }
      case 't' -> {
        require(value instanceof Instant, "a date", value, place);
        return ((Instant) value).atZone(zone);
      }
      case 'c' -> {
        if (value instanceof String text && text.codePointCount(0, text.length()) == 1) {
          return text.codePointAt(0);
        }
        boolean code = value instanceof Integer number && Character.isValidCodePoint(number);
        require(code, "one character or its code", value, place);
      }
      default -> {
        return Display.text(value, zone);
      }
    }
    return value;
  }

  private void require(boolean fits, String wanted, Object value, Specifier place) {
    if (!fits) {
      throw failure(place.spec() + " needs " + wanted + ", not " + Display.quoted(value));
    }
  }

  private CtlError failure(String reason) {
    return new CtlError("cannot format with " + Display.quoted(pattern) + ": " + reason);
  }
}
