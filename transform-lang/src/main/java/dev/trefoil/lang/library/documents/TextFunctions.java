package dev.trefoil.lang.library.documents;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.cells.JsonDocumentReader;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Display;
import org.jspecify.annotations.Nullable;

/** Functions that turn values into text or JSON, and JSON into values. */
public final class TextFunctions {
  private TextFunctions() {}

  @CtlFunction(
      name = "toString",
      value =
          """
          Any value as text for people to read; null gives `"null"`. Bytes are shown in \
          hexadecimal. For text that a program will read, use `writeJson`.""")
  @Example(code = "toString(7.50D)", gives = "7.50")
  @Example(code = "toString({\"oak\" -> [1, 2]})", gives = "{oak=[1, 2]}")
  public static String text(CallSite site, @Nullable Object value) {
    return Display.text(value, site.settings().zone());
  }

  @CtlFunction(
      """
      Reads a JSON document as maps, lists and plain values; null gives null. A whole number \
      becomes the first of integer, long and decimal that holds it. Any other becomes a number, \
      or a decimal where a number would lose some of its digits; beyond about `1.8e308` it is \
      `Infinity`. `NaN` and `Infinity` may stand unquoted. Of repeated keys the last counts. \
      Malformed JSON and more than 500 levels of nesting are errors.""")
  @Example(code = "parseJson('{\"rings\": [4, 2.5]}')", gives = "{rings=[4, 2.5]}")
  @Example(code = "parseJson('[4, }')", fails = "is not valid JSON at line 1")
  public static @Nullable Object parseJson(@Nullable String json) {
    return parseJson(json, false);
  }

  @CtlFunction(
      """
      With `normalize`, a whole number is a long where it fits one, and every other finite \
      number is an exact decimal.""")
  @Example(code = "parseJson('8', true) typeof long", gives = "true")
  @Example(code = "parseJson('8.10', true)", gives = "8.10")
  public static @Nullable Object parseJson(@Nullable String json, boolean normalize) {
    return json == null ? null : JsonDocumentReader.read(json, normalize);
  }

  @CtlFunction(
      """
      A value as compact JSON; null gives null. A record becomes an object. Keys, dates \
      (ISO 8601, in UTC), bytes (Base64), `NaN` and the infinities become strings. More than 500 \
      levels of nesting are an error.""")
  @Example(code = "writeJson({3 -> [1.50D, null]})", gives = "{\"3\":[1.50,null]}")
  @Example(code = "writeJson(2031-05-06 07:08:09)", gives = "\"2031-05-06T07:08:09.000Z\"")
  public static @Nullable String writeJson(@Nullable Object value) {
    return value == null ? null : JsonWriter.write(value);
  }
}
