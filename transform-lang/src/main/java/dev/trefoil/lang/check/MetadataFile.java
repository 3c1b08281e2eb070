package dev.trefoil.lang.check;

import static java.util.Objects.requireNonNullElse;

import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.lang.types.Type;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the record type in a CloverDX metadata file ({@code .fmt}). */
final class MetadataFile {
  private static final Digits DEFAULT_DIGITS = new Digits(12, 2);

  private final SourceFile file;
  private final XMLStreamReader xml;

  private MetadataFile(SourceFile file, XMLStreamReader xml) {
    this.file = file;
    this.xml = xml;
  }

  /** The exception's message is for users. */
  static RecordType read(SourceFile file, @Nullable String alias) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      return new MetadataFile(file, factory.createXMLStreamReader(new StringReader(file.text())))
          .record(alias);
    } catch (XMLStreamException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNumber();
      throw new IOException(file.name() + line + " is not well-formed XML", e);
    }
  }

  private RecordType record(@Nullable String alias) throws IOException, XMLStreamException {
    String name = alias;
    Map<String, Field> fields = new LinkedHashMap<>();
    while (xml.hasNext()) {
      if (xml.next() != XMLStreamReader.START_ELEMENT) {
        continue;
      }
      if (xml.getLocalName().equals("Record") && name == null) {
        name = attribute("name");
      } else if (xml.getLocalName().equals("Field")) {
        Field field = field();
        if (fields.put(field.name(), field) != null) {
          throw error("the field '" + field.name() + "' is repeated");
        }
      }
    }
    if (name == null || fields.isEmpty()) {
      throw new IOException(file.name() + " holds no <Record> with a name and <Field> elements");
    }
    return new RecordType(name, List.copyOf(fields.values()));
  }

  private Field field() throws IOException {
    String name = attribute("name");
    String typeName = requireNonNullElse(attribute("type"), "");
    Optional<Primitive> item = Primitive.named(typeName.equals("numeric") ? "number" : typeName);
    if (name == null || item.isEmpty()) {
      throw error(name == null ? "a field has no name" : "there is no type '" + typeName + "'");
    }
    Type type =
        switch (requireNonNullElse(attribute("containerType"), "")) {
          case "list" -> new ListType(item.get());
          case "map" -> new MapType(Primitive.STRING, item.get());
          default -> item.get();
        };
    Digits digits =
        new Digits(
            count("length", DEFAULT_DIGITS.precision()), count("scale", DEFAULT_DIGITS.scale()));
    return Field.of(name, type)
        .named(name, requireNonNullElse(attribute("label"), name))
        .withDigits(item.get() == Primitive.DECIMAL ? digits : null)
        .withNullable(!"false".equals(attribute("nullable")))
        .withFormat(
            new TextFormat(attribute("format"), attribute("locale"), attribute("timeZone")));
  }

  private int count(String name, int otherwise) throws IOException {
    String text = attribute(name);
    if (text != null && !text.matches("\\d{1,4}")) {
      throw error("the " + name + " '" + text + "' is not a number of digits");
    }
    return text == null ? otherwise : Integer.parseInt(text);
  }

  private @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  private IOException error(String message) {
    return new IOException(file.name() + ":" + xml.getLocation().getLineNumber() + ": " + message);
  }
}
