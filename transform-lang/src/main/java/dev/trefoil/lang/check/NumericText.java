package dev.trefoil.lang.check;

import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.Field;
import java.util.regex.Pattern;

/**
 * Text that looks like a number, and the uses of it that give other results than a number would.
 */
public enum NumericText {
  ADDED("'+' joins it: \"9\" + \"1\" is \"91\""),
  COMPARED("it is compared as text: \"9\" is greater than \"100\""),
  SORTED("it is sorted as text: \"100\" comes before \"9\"");

  private static final int MAX_LENGTH = 50;

  /** A leading zero marks a code, such as a postal one. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "[+-]?(?:(?:0|[1-9]\\d*|[1-9]\\d{0,2}([,.'])\\d{3}(?:\\1\\d{3})*)(?:[.,]\\d+)?|\\.\\d+)(?:[eE][+-]?\\d+)?");

  private final String consequence;

  NumericText(String consequence) {
    this.consequence = consequence;
  }

  public static boolean matches(String text) {
    return text.length() <= MAX_LENGTH && NUMBER.matcher(text.strip()).matches();
  }

  /** Warns of this use of a field, if it has no declared type and looks numeric. */
  public void warn(Field field, Span place, Diagnostics diagnostics) {
    if (field.numericSample() != null) {
      diagnostics.warning(
          place,
          "'"
              + field.name()
              + "' looks numeric ("
              + Display.quoted(field.numericSample())
              + "), but its reader has no schema, so it is text and "
              + consequence,
          "give it a type in the reader's 'schema', which trefoil infer writes");
    }
  }
}
