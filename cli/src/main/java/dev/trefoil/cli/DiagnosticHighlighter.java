package dev.trefoil.cli;

import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Colours the parts of errors and warnings: their kind, the gutter, and the underline. */
final class DiagnosticHighlighter {
  private static final Pattern HEADLINE = Pattern.compile("(error|warning)(: .*)");
  private static final Pattern UNDERLINE = Pattern.compile("( +\\|)( +\\^.*)");
  private static final Pattern GUTTER = Pattern.compile("( +-->| *\\d* \\|)(.*)");

  private DiagnosticHighlighter() {}

  static String of(String messages, Screen screen) {
    StringJoiner painted = new StringJoiner("\n");
    Screen.Style kind = Screen.Style.RED;
    for (String line : messages.split("\n", -1)) {
      Matcher parts = HEADLINE.matcher(line);
      if (parts.matches()) {
        kind = parts.group(1).equals("error") ? Screen.Style.RED : Screen.Style.YELLOW;
        painted.add(
            screen.paint(kind, parts.group(1)) + screen.paint(Screen.Style.BOLD, parts.group(2)));
      } else if (parts.usePattern(UNDERLINE).matches()) {
        painted.add(
            screen.paint(Screen.Style.BLUE, parts.group(1)) + screen.paint(kind, parts.group(2)));
      } else if (parts.usePattern(GUTTER).matches()) {
        painted.add(screen.paint(Screen.Style.BLUE, parts.group(1)) + parts.group(2));
      } else {
        painted.add(line);
      }
    }
    return painted.toString();
  }
}
