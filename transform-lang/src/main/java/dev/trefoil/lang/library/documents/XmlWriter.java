package dev.trefoil.lang.library.documents;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Variants;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes parsed JSON as XML. */
final class XmlWriter {
  /** The key that stands for an element's own text. */
  static final String CONTENT = "content";

  private static final String NAME_START =
      ":A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\x{2FF}\\x{370}-\\x{37D}\\x{37F}-\\x{1FFF}"
          + "\\x{200C}\\x{200D}\\x{2070}-\\x{218F}\\x{2C00}-\\x{2FEF}\\x{3001}-\\x{D7FF}"
          + "\\x{F900}-\\x{FDCF}\\x{FDF0}-\\x{FFFD}\\x{10000}-\\x{EFFFF}";
  private static final String NAME_REST = ".0-9\\-\\xB7\\x{300}-\\x{36F}\\x{203F}\\x{2040}";
  private static final Pattern NAME =
      Pattern.compile("[" + NAME_START + "][" + NAME_START + NAME_REST + "]*");

  private final StringBuilder xml = new StringBuilder();
  private final Matcher name = NAME.matcher("");

  private XmlWriter() {}

  static String write(@Nullable Object json) {
    if (!(json instanceof Map || json instanceof List)) {
      throw Variants.mismatch("a JSON object or array", json);
    }
    XmlWriter writer = new XmlWriter();
    writer.body(json);
    return writer.xml.toString();
  }

  private void body(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      // CloverDX's order is that of a hash table that has grown key by key.
      Map<String, @Nullable Object> hashed = new HashMap<>();
      map.forEach((key, item) -> hashed.put((String) key, item));
      hashed.forEach(this::entry);
    } else if (value instanceof List<?> list) {
      list.forEach(item -> element("array", item));
    } else {
      text(DocumentValues.text(value));
    }
  }

  private void entry(String key, @Nullable Object value) {
    List<?> items = value instanceof List<?> list ? list : Collections.singletonList(value);
    for (int i = 0; i < items.size(); i++) {
      Object item = items.get(i);
      if (key.equals(CONTENT)) {
        text((i == 0 ? "" : "\n") + DocumentValues.text(item));
      } else {
        element(key, item);
      }
    }
  }

  private void element(String tag, @Nullable Object value) {
    if (!name.reset(tag).matches()) {
      throw new CtlError("the key " + Display.quoted(tag) + " cannot name an XML element");
    }
    if ("".equals(value)) {
      xml.append('<').append(tag).append("/>");
    } else {
      xml.append('<').append(tag).append('>');
      body(value);
      xml.append("</").append(tag).append('>');
    }
  }

  private void text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> xml.append("&amp;");
        case '<' -> xml.append("&lt;");
        case '>' -> xml.append("&gt;");
        case '"' -> xml.append("&quot;");
        case '\'' -> xml.append("&apos;");
        case '\n', '\t' -> xml.append(c);
        default -> {
          if (Character.isISOControl(c)) {
            xml.append("&#x").append(Integer.toHexString(c)).append(';');
          } else {
            xml.append(c);
          }
        }
      }
    }
  }
}
