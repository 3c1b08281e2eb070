package dev.trefoil.cli;

/** Escapes text for HTML and XML. */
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
