package dev.trefoil.lang.library.extensions.text;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Variants;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Functions that print values, or put them into text. */
public final class WritingFunctions {
  private static final ArgumentCompiler<String, Void, Void, FormatPattern> PATTERN =
      (settings, pattern, unused, unusedToo) -> new FormatPattern(requireNonNull(pattern));

  private WritingFunctions() {}

  @CtlFunction(
      value = "Prints any value as a line of standard output, in UTF-8. Null prints as `<null>`.",
      effect = Effect.OUTPUT)
  @Example(code = "integer rows = 3; print(\"rows: \" + rows); rows", gives = "3")
  public static void print(CallSite site, @Nullable Object value) {
    site.environment().console().printOutput(Display.printed(value, site.settings().zone()));
  }

  @CtlFunction(
      "Replaces each `<name>` with the value of that key, as `+` would append it. A name that is no"
          + " key stays as it is, and what a value brings in is not replaced again. Null text gives"
          + " null.")
  @Example(code = "template(\"<b><qty> crates</b>\", {\"qty\" -> 4})", gives = "<b>4 crates</b>")
  public static @Nullable String template(
      CallSite site, @Nullable String text, Map<String, Object> values) {
    return text == null ? null : fill(text, values, site.settings().zone());
  }

  @CtlFunction("Takes the values from a record's fields, or from a variant that holds a map.")
  public static @Nullable String template(CallSite site, @Nullable String text, Object values) {
    if (values instanceof CtlRecord record) {
      Map<String, Object> fields = new HashMap<>();
      for (int i = 0; i < record.type().size(); i++) {
        fields.put(record.type().field(i).name(), record.get(i));
      }
      return template(site, text, fields);
    }
    if (values instanceof Map<?, ?> map) {
      return text == null ? null : fill(text, map, site.settings().zone());
    }
    throw Variants.mismatch("a map or a record", values);
  }

  private static String fill(String text, Map<?, ?> values, ZoneId zone) {
    StringBuilder filled = new StringBuilder();
    int copied = 0;
    int open = -1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '<') {
        open = i;
      } else if (c == '>' && open >= 0) {
        String name = text.substring(open + 1, i);
        if (values.containsKey(name)) {
          filled.append(text, copied, open).append(Display.text(values.get(name), zone));
          copied = i + 1;
        }
        open = -1;
      }
    }
    return filled.append(text, copied, text.length()).toString();
  }

  @CtlFunction(
      "Puts the values into a pattern of Java's `Formatter`, in the pipeline's locale and zone: `%s`"
          + " for anything; `%d`, `%x` and `%o` for integers and longs; `%f`, `%e` and `%g` for any"
          + " number; `%b`; `%c`; `%tF` and the like for dates; `%n` and `%%`. Null shows as `null`."
          + " A value that is missing, or of the wrong type, fails.")
  @Example(code = "format(\"%-5s|%,9.2f\", \"net\", 1234.5D)", gives = "net  | 1,234.50")
  @Example(code = "format(\"%d\", 2.5)", fails = "%d needs an integer or a long")
  public static String format(CallSite site, String pattern, @Nullable Object... values) {
    return site.prepared(PATTERN, pattern, null, null).format(values, site.settings());
  }
}
