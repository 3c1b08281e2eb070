package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.util.HexFormat;

/**
 * Reads the tokens of JSON text from UTF-8 bytes, as strictly as RFC 8259 has it. Strings and
 * numbers stay where they are until they are asked for.
 */
final class JsonCursor {
  static final int END = -1;

  private static final long QUOTES = ByteWords.repeat('"');
  private static final long BACKSLASHES = ByteWords.repeat('\\');
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  /** Text that is not JSON, as opposed to JSON that does not fit a type. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Where the text stops being JSON. */
    final int offset;

    /** What JSON needs there, such as "a colon". */
    final String expected;

    /** What to add to a message; it may be empty. */
    final String advice;

    Malformed(String message, int offset, String expected, String advice) {
      super(message, null, false, false);
      this.offset = offset;
      this.expected = expected;
      this.advice = advice;
    }
  }

  private byte[] bytes = {};
  private int start;
  private int at;
  private int end;
  private int depth;

  private int tokenFrom;
  private int tokenTo;
  private boolean escaped;

  void reset(byte[] text, int from, int to) {
    bytes = text;
    start = from;
    at = from;
    end = to;
    depth = 0;
  }

  byte[] bytes() {
    return bytes;
  }

  /** The offset of the next byte to be read. */
  int offset() {
    return at;
  }

  /** Goes back to an {@link #offset} before the last string or number. */
  void rewind(int offset) {
    at = offset;
  }

  /** Where the last number starts, or the content of the last string. */
  int from() {
    return tokenFrom;
  }

  int to() {
    return tokenTo;
  }

  /** Whether the last string has a backslash, so that its bytes are not its text. */
  boolean isEscaped() {
    return escaped;
  }

  /** Passes over white space, and gives the byte after it or {@link #END}. */
  int peek() {
    for (; at < end; at++) {
      int found = bytes[at] & 0xff;
      if (found > ' ' || (found != ' ' && found != '\n' && found != '\r' && found != '\t')) {
        return found;
      }
    }
    return END;
  }

  void expectEnd() {
    if (peek() != END) {
      throw malformed("nothing more after the value");
    }
  }

  /** Passes the opening bracket, and tells whether an item follows. If not, it passes both. */
  boolean enter(char closing) {
    if (++depth > JsonPrinter.MAX_DEPTH) {
      throw new CtlError("it is nested more than " + JsonPrinter.MAX_DEPTH + " levels deep");
    }
    at++;
    return peek() != closing || more(closing);
  }

  /** After an item, passes the comma or the closing bracket, and tells whether it was a comma. */
  boolean more(char closing) {
    int found = peek();
    if (found == closing) {
      depth--;
    } else if (found != ',') {
      throw malformed("a comma or " + closing);
    }
    at++;
    return found == ',';
  }

  /** Reads a key as {@link #string} does, and the colon after it. */
  void key() {
    if (peek() != '"') {
      throw malformed("a key in double quotes");
    }
    string();
    colon();
  }

  /** Passes a key and its colon if the key is spelled just so, with its quotes. */
  boolean takeKey(byte[] spelled) {
    if (peek() != '"' || end - at < spelled.length) {
      return false;
    }
    for (int i = 1; i < spelled.length; i++) {
      if (bytes[at + i] != spelled[i]) {
        return false;
      }
    }
    at += spelled.length;
    colon();
    return true;
  }

  private void colon() {
    if (peek() != ':') {
      throw malformed("a colon");
    }
    at++;
  }

  /** Reads the string whose opening quote {@link #peek} gave. */
  void string() {
    tokenFrom = at + 1;
    escaped = false;
    at = special(tokenFrom);
    while (at == end || bytes[at] != '"') {
      if (at == end) {
        throw malformed("a closing quote");
      }
      if (bytes[at] != '\\') {
        throw malformed("an escape such as \\t in place of a control character");
      }
      escaped = true;
      at = special(afterEscape());
    }
    tokenTo = at++;
  }

  /** The offset of the next quote, backslash or control character, or the end. */
  private int special(int from) {
    int next = from;
    for (; next < end && next + ByteWords.SIZE <= bytes.length; next += ByteWords.SIZE) {
      long word = ByteWords.at(bytes, next);
      long marks =
          ByteWords.matches(word, QUOTES)
              | ByteWords.matches(word, BACKSLASHES)
              | ByteWords.controls(word);
      if (marks != 0) {
        return Math.min(end, next + ByteWords.first(marks));
      }
    }
    while (next < end && bytes[next] != '"' && bytes[next] != '\\' && (bytes[next] & 0xff) >= ' ') {
      next++;
    }
    return Math.min(end, next);
  }

  private int afterEscape() {
    if (at + 1 < end && ESCAPES.indexOf(bytes[at + 1]) >= 0) {
      return at + 2;
    }
    boolean sound = at + 5 < end && bytes[at + 1] == 'u';
    for (int i = 2; sound && i < 6; i++) {
      sound = HexFormat.isHexDigit(bytes[at + i]);
    }
    if (!sound) {
      throw malformed("an escape such as \\n or \\\\");
    }
    return at + 6;
  }

  /** Reads the next value only if it is a string or a number with one of these spellings. */
  boolean takeScalar(NullValues spellings) {
    int first = peek();
    int start = at;
    boolean found = false;
    if (first == '"') {
      string();
      byte[] text = escaped ? text().getBytes(UTF_8) : bytes;
      found =
          escaped
              ? spellings.contains(text, 0, text.length)
              : spellings.contains(text, tokenFrom, tokenTo);
    } else if (first == '-' || (first >= '0' && first <= '9')) {
      number();
      found = spellings.contains(bytes, start, at);
    }
    at = found ? at : start;
    return found;
  }

  /** The text of the last string. */
  String text() {
    String spelled = CellParsers.parseText(bytes, tokenFrom, tokenTo);
    return escaped ? unescape(spelled) : spelled;
  }

  /** Resolves the escapes in the content of a string that {@link #string} has accepted. */
  static String unescape(String spelled) {
    StringBuilder text = new StringBuilder(spelled.length());
    int done = 0;
    for (int next = spelled.indexOf('\\'); next >= 0; next = spelled.indexOf('\\', done)) {
      text.append(spelled, done, next);
      char kind = spelled.charAt(next + 1);
      done = next + (kind == 'u' ? 6 : 2);
      text.append(
          kind == 'u'
              ? (char) HexFormat.fromHexDigits(spelled, next + 2, done)
              : ESCAPED.charAt(ESCAPES.indexOf(kind)));
    }
    return text.append(spelled, done, spelled.length()).toString();
  }

  /** Reads a number, and tells whether it has neither a fraction nor an exponent. */
  boolean number() {
    tokenFrom = at;
    take('-');
    if (!take('0')) {
      digits(at == tokenFrom ? "a value" : "a digit");
    }
    int wholeEnd = at;
    if (take('.')) {
      digits("a digit");
    }
    if (take('e') || take('E')) {
      if (!take('+')) {
        take('-');
      }
      digits("a digit");
    }
    tokenTo = at;
    return at == wholeEnd;
  }

  private boolean take(char expected) {
    boolean found = at < end && bytes[at] == expected;
    at += found ? 1 : 0;
    return found;
  }

  private void digits(String expected) {
    int next = at;
    while (next < end && bytes[next] >= '0' && bytes[next] <= '9') {
      next++;
    }
    if (next == at) {
      throw malformed(expected);
    }
    at = next;
  }

  void literal(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (at + i == end || bytes[at + i] != word.charAt(i)) {
        throw malformed("a value");
      }
    }
    at += word.length();
  }

  /** Passes over a value, and checks its grammar. */
  void skip() {
    switch (peek()) {
      case '"' -> string();
      case 't' -> literal("true");
      case 'f' -> literal("false");
      case 'n' -> literal("null");
      case '[' -> {
        for (boolean more = enter(']'); more; more = more(']')) {
          skip();
        }
      }
      case '{' -> {
        for (boolean more = enter('}'); more; more = more('}')) {
          key();
          skip();
        }
      }
      default -> number();
    }
  }

  /** Passes over a value, and says what it was. */
  String describe() {
    int first = peek();
    int from = at;
    skip();
    return switch (first) {
      case '[' -> "an array";
      case '{' -> "an object";
      case '"' -> "the text " + Display.quoted(text());
      default -> Utf8.show(bytes, from, Math.min(at, from + 80));
    };
  }

  private Malformed malformed(String expected) {
    int character = 1;
    for (int i = start; i < at; i++) {
      character += (bytes[i] & 0xc0) == 0x80 ? 0 : 1;
    }
    String advice = at == end ? "" : advice();
    return new Malformed(
        "is not JSON at character "
            + character
            + ": expected "
            + expected
            + (at == end
                ? " but the text ends"
                : " but found " + CellParsers.quoted(bytes, at, Math.min(end, at + 20)) + advice),
        at,
        expected,
        advice);
  }

  /** A hint for common errors: trailing commas, Markdown fences and comments. */
  private String advice() {
    int before = at - 1;
    while (before > start && bytes[before] >= 0 && bytes[before] <= ' ') {
      before--;
    }
    if ((bytes[at] == '}' || bytes[at] == ']') && before >= start && bytes[before] == ',') {
      return "; JSON allows no comma after the last item";
    }
    if (bytes[at] == '`') {
      return "; remove the Markdown fence";
    }
    return bytes[at] == '/' || bytes[at] == '#' ? "; JSON allows no comments" : "";
  }
}
