package dev.trefoil.connectors.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.cells.JsonObjects;
import dev.trefoil.lang.cells.Printer;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any value as JSON and back, by the rules of the pipelines' readers and writers. */
public final class JsonText {
  private static final Field VALUE = Field.of("value", Primitive.VARIANT);
  private static final RecordType HOLDER = new RecordType("Holder", List.of(VALUE));
  private static final byte[] OPENING = "{\"value\":".getBytes(UTF_8);
  private static final String IN_FIELD = "field 'value': ";

  private final Printer printer;
  private final JsonObjects reader;

  public JsonText(Settings settings) {
    // A variant's cell would leave a string bare. A list's printer quotes it, and takes any value.
    printer = Printers.forCell(Field.of("value", new ListType(Primitive.VARIANT)), settings);
    reader = new JsonObjects(HOLDER, true, settings);
  }

  public byte[] print(@Nullable Object value) {
    ByteSink sink = new ByteSink(64);
    if (value == null) {
      sink.append("null");
    } else {
      printer.print(value, sink);
    }
    return sink.toByteArray();
  }

  /** The one value that the text holds. The reader takes objects, so it is given one around it. */
  public @Nullable Object parse(byte[] text) {
    ByteSink object = new ByteSink(OPENING.length + text.length + 1);
    object.append(OPENING);
    object.append(text);
    object.append('}');
    CtlRecord holder = new CtlRecord(HOLDER);
    try {
      reader.read(object.array(), 0, object.size(), holder);
    } catch (CtlError e) {
      String start = Utf8.show(text, 0, Math.min(text.length, Utf8.EXCERPT_SIZE));
      throw new CtlError(
          e.getMessage().startsWith(IN_FIELD)
              ? e.getMessage().substring(IN_FIELD.length())
              : Display.quoted(start) + " is not JSON",
          e);
    }
    return holder.get(0);
  }
}
