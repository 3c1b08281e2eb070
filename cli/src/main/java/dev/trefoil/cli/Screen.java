package dev.trefoil.cli;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The width and colour support of the terminal behind an output stream.
 *
 * @param columns its width; zero where the stream is a file or a pipe
 */
public record Screen(int columns, boolean colour) {
  public static final Screen NONE = new Screen(0, false);

  private static final int USUAL_COLUMNS = 80;
  private static final String CONTROL = (char) 0x1b + "[";

  /** The colours and weights of text. */
  public enum Style {
    PLAIN("0"),
    BOLD("1"),
    FAINT("2"),
    RED("1;31"),
    GREEN("32"),
    YELLOW("1;33"),
    BLUE("1;34");

    private final String code;

    Style(String code) {
      this.code = code;
    }
  }

  /**
   * Java cannot tell which of its streams are terminals, so the launcher says it.
   *
   * @param columns the width that the launcher found; null for no terminal
   */
  static Screen of(@Nullable String columns, UnaryOperator<@Nullable String> environment) {
    if (columns == null || "dumb".equals(environment.apply("TERM"))) {
      return NONE;
    }
    String noColour = environment.apply("NO_COLOR");
    return new Screen(
        columns.matches("[1-9]\\d{0,3}") ? Integer.parseInt(columns) : USUAL_COLUMNS,
        noColour == null || noColour.isEmpty());
  }

  public boolean isTerminal() {
    return columns > 0;
  }

  public String paint(Style style, String text) {
    return colour && style != Style.PLAIN && !text.isEmpty()
        ? CONTROL + style.code + "m" + text + CONTROL + "0m"
        : text;
  }

  /** What empties the cursor's line, and puts the cursor at its start. */
  public String eraseLine() {
    return "\r" + CONTROL + "K";
  }
}
