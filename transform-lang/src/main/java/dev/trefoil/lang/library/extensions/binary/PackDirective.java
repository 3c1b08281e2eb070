package dev.trefoil.lang.library.extensions.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One letter of a format, with what follows it.
 *
 * @param count a number of repeats or a width, or {@link #REST}
 */
record PackDirective(char letter, int count, boolean littleEndian) {
  static final int REST = -1;

  private static final String LETTERS = "bBsSiIlfdcCzuZUx";
  private static final int MAX_COUNT = 1 << 24;

  static List<PackDirective> parse(String format) {
    String text = format.replaceAll("\\s", "");
    List<PackDirective> items = new ArrayList<>();
    Matcher matcher = Pattern.compile("([" + LETTERS + "])([-+])?(\\*|\\d+)?([-+])?").matcher(text);
    for (int at = 0; at < text.length(); at = matcher.end()) {
      if (!matcher.region(at, text.length()).lookingAt()) {
        String found = Display.quoted(Character.toString(text.codePointAt(at)));
        throw malformed(
            format, "it has " + found + " where one of the letters " + LETTERS + " must be");
      }
      if (matcher.group(2) != null && matcher.group(4) != null) {
        throw malformed(format, "'" + matcher.group() + "' has two byte orders");
      }
      boolean little = "-".equals(matcher.group(2)) || "-".equals(matcher.group(4));
      items.add(new PackDirective(text.charAt(at), count(matcher.group(3), format), little));
    }
    return items;
  }

  private static int count(@Nullable String written, String format) {
    if (written == null) {
      return 1;
    }
    if (written.equals("*")) {
      return REST;
    }
    if (written.length() > 9 || Integer.parseInt(written) > MAX_COUNT) {
      throw malformed(format, "a count can be at most " + MAX_COUNT);
    }
    return Integer.parseInt(written);
  }

  private static CtlError malformed(String format, String reason) {
    return new CtlError(Display.quoted(format) + " is not a binary format: " + reason);
  }

  /** The bytes of one value, or of one unit of text. */
  int size() {
    return switch (letter) {
      case 'l', 'd' -> 8;
      case 'i', 'I', 'f' -> 4;
      case 's', 'S', 'c', 'u', 'U' -> 2;
      default -> 1;
    };
  }

  boolean isSigned() {
    return Character.isLowerCase(letter);
  }

  boolean isFixedText() {
    return letter == 'Z' || letter == 'U';
  }

  Charset charset() {
    if (size() == 1) {
      return UTF_8;
    }
    return littleEndian ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  /** How far the byte at a position of a value is from its low end, in bits. */
  int shift(int position) {
    return Byte.SIZE * (littleEndian ? position : size() - 1 - position);
  }

  @Override
  public String toString() {
    return "'" + letter + (count == 1 ? "" : count == REST ? "*" : Integer.toString(count)) + "'";
  }
}
