package dev.trefoil.lang.library.documents;

import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Variants;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Reads XML into what {@link JsonWriter} writes. The parser sees the text inside a root of ours,
 * where several elements may stand and no document type can, so it never has an entity to resolve.
 */
final class XmlReader extends DefaultHandler2 {
  private static final String ROOT = "trefoil-document";

  private static final String COMMENT_OR_INSTRUCTION = "<!--.*?-->|<\\?.*?\\?>";
  private static final String QUOTED = "\"[^\"]*+\"|'[^']*+'";
  private static final String SUBSET =
      "\\[(?:" + COMMENT_OR_INSTRUCTION + "|" + QUOTED + "|[^\\]\"'])*+\\]";
  private static final String DOCUMENT_TYPE =
      "<!DOCTYPE(?:" + QUOTED + "|" + SUBSET + "|[^>\"'\\[])*+>";
  private static final Pattern PROLOG =
      Pattern.compile(
          "(?:[\\s\\x{FEFF}]|" + COMMENT_OR_INSTRUCTION + "|" + DOCUMENT_TYPE + ")*+",
          Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?(?:[eE][+-]?[0-9]+)?");

  private static final ArgumentCompiler<Void, Void, Void, XMLReader> PARSER =
      (settings, none, unused, unusedToo) -> newParser();

  /** The members of each open element. Hash tables give the keys CloverDX's order. */
  private final Deque<Map<String, @Nullable Object>> open = new ArrayDeque<>();

  private final Map<String, @Nullable Object> document = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  /** Whether the innermost open element has neither attributes nor elements so far. */
  private boolean onlyText;

  private @Nullable Locator locator;

  private XmlReader() {}

  static Map<String, @Nullable Object> read(CallSite site, String xml) {
    XMLReader parser = site.prepared(PARSER, null, null, null);
    XmlReader reader = new XmlReader();
    try {
      parser.setContentHandler(reader);
      parser.setErrorHandler(reader);
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", reader);
      parser.parse(new InputSource(new StringReader(wrapped(xml))));
      return reader.document;
    } catch (SAXParseException e) {
      throw malformed(xml, e);
    } catch (SAXException | IOException e) {
      throw new CtlError(
          Display.quoted(xml) + " is not valid XML: it has a misplaced or broken declaration", e);
    }
  }

  private static XMLReader newParser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      XMLReader parser = factory.newSAXParser().getXMLReader();
      parser.setFeature("jdk.xml.resetSymbolTable", true);
      parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      return parser;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's XML parser lacks a standard feature", e);
    }
  }

  /** The text inside our root, one line further down, with spaces in place of its prolog. */
  private static String wrapped(String xml) {
    Matcher prolog = PROLOG.matcher(xml);
    int start = prolog.lookingAt() ? prolog.end() : 0;
    StringBuilder wrapped = new StringBuilder("<" + ROOT + ">\n");
    for (int i = 0; i < start; i++) {
      char c = xml.charAt(i);
      wrapped.append(Character.isWhitespace(c) ? c : ' ');
    }
    return wrapped.append(xml, start, xml.length()).append("</" + ROOT + ">").toString();
  }

  private static CtlError malformed(String xml, SAXParseException e) {
    String cause = String.valueOf(e.getMessage());
    return new CtlError(
        String.format(
            Locale.ROOT,
            "%s is not valid XML at line %d, column %d: %s",
            Display.quoted(xml),
            e.getLineNumber() - 1,
            e.getColumnNumber(),
            cause.contains(ROOT) ? "an end tag has no start tag" : cause),
        e);
  }

  @Override
  public void setDocumentLocator(Locator documentLocator) {
    locator = documentLocator;
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes)
      throws SAXException {
    if (open.isEmpty()) {
      open.push(document);
      return;
    }
    endText();
    NestingLimit.deeper(open.size() - 1);
    open.push(new HashMap<>());
    onlyText = attributes.getLength() == 0;
    for (int i = 0; i < attributes.getLength(); i++) {
      add(attributes.getQName(i), typed(attributes.getValue(i)));
    }
  }

  @Override
  public void endElement(String uri, String localName, String name) throws SAXException {
    endText();
    Map<String, @Nullable Object> members = open.pop();
    if (open.isEmpty()) {
      return;
    }
    Object content = members.getOrDefault(XmlWriter.CONTENT, "");
    add(name, onlyText && !(content instanceof List) ? content : members);
    onlyText = false;
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    text.append(characters, start, length);
  }

  @Override
  public void startCDATA() throws SAXException {
    endText();
  }

  @Override
  public void endCDATA() throws SAXException {
    if (!text.isEmpty()) {
      addText(text.toString());
    }
    text.setLength(0);
  }

  private void endText() throws SAXException {
    String trimmed = text.toString().trim();
    if (!trimmed.isEmpty()) {
      addText(typed(trimmed));
    }
    text.setLength(0);
  }

  private void addText(@Nullable Object value) throws SAXException {
    if (open.size() == 1) {
      throw new SAXParseException("there is text outside every element", locator);
    }
    add(XmlWriter.CONTENT, value);
  }

  /** Adds a member to the innermost element. The values of a repeated name gather in a list. */
  private void add(String name, @Nullable Object value) {
    Map<String, @Nullable Object> members = open.element();
    Object earlier = members.get(name);
    if (earlier instanceof List) {
      Variants.list(earlier).add(value);
    } else if (members.containsKey(name)) {
      members.put(name, new ArrayList<>(Arrays.asList(earlier, value)));
    } else {
      members.put(name, value);
    }
  }

  private static @Nullable Object typed(String text) {
    return switch (text) {
      case "true" -> true;
      case "false" -> false;
      case "null" -> null;
      default -> NUMBER.matcher(text).matches() ? new JsonWriter.Numeral(text) : text;
    };
  }
}
