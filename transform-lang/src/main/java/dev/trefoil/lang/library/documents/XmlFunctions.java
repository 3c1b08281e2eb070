package dev.trefoil.lang.library.documents;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.cells.JsonDocumentReader;
import dev.trefoil.lang.runtime.CallSite;

/** Functions between XML and JSON. */
public final class XmlFunctions {
  private XmlFunctions() {}

  @CtlFunction(
      """
      Turns JSON into XML without a root of its own. Each key becomes an element, which an array \
      repeats; the key `content` becomes bare text; the items of an array without a key are \
      named `array`. As in CloverDX, the keys of an object do not keep their order. Null, \
      malformed JSON and a key that is no XML name are errors.""")
  @Example(
      code = "json2xml('{\"tree\": [\"oak\", \"ash & elm\"]}')",
      gives = "<tree>oak</tree><tree>ash &amp; elm</tree>")
  public static String json2xml(String json) {
    return XmlWriter.write(JsonDocumentReader.read(json, true));
  }

  @CtlFunction(
      """
      Turns XML, which may have several roots, into JSON. Attributes and elements become keys, \
      repeated names an array, and text beside them the key `content`. Text is trimmed; where it \
      is a JSON number, `true`, `false` or `null` it loses its quotes, so `007` stays a string. \
      CDATA stays as it is. As in CloverDX, keys do not keep their order. A document type is \
      skipped unread, so its entities are errors, as are null, malformed XML and more than 500 \
      levels of nesting.""")
  @Example(
      code = "xml2json('<tree><ring>1.50</ring><ring>007</ring></tree>')",
      gives = "{\"tree\":{\"ring\":[1.50,\"007\"]}}")
  public static String xml2json(CallSite site, String xml) {
    return JsonWriter.write(XmlReader.read(site, xml));
  }
}
