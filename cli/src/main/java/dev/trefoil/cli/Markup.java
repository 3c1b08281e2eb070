package dev.trefoil.cli;

/** Keeps users' text from becoming HTML or XML. */
public final class Markup {
  private Markup() {}

  /** The text as the content of an element, or of an attribute in double quotes. */
  public static String text(String text) {
    return TerminalText.lines(text.replace("\t", "    "))
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
