package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.Utf8;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Values as web pages and East Asian keyboards spell them, which leave no doubt of their meaning.
 */
final class TypographicSpellings {
  private static final int FULL_WIDTH_SHIFT = '０' - '0';
  private static final Pattern OUTER_SPACES = Pattern.compile("^\\h+|(?<!\\h)\\h+$");

  private TypographicSpellings() {}

  /**
   * The text without any kind of space around it, and with the minus sign and full-width characters
   * in ASCII; null if that changes nothing, or leaves nothing.
   */
  static byte @Nullable [] plain(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= 0) {
      at++;
    }
    if (at == to || !Utf8.isValid(bytes, from, to)) {
      return null;
    }
    String given = new String(bytes, from, to - from, UTF_8);
    char[] text = OUTER_SPACES.matcher(given).replaceAll("").replace('−', '-').toCharArray();
    for (int i = 0; i < text.length; i++) {
      text[i] = text[i] >= '！' && text[i] <= '～' ? (char) (text[i] - FULL_WIDTH_SHIFT) : text[i];
    }
    String plain = new String(text);
    return plain.isEmpty() || plain.equals(given) ? null : plain.getBytes(UTF_8);
  }
}
