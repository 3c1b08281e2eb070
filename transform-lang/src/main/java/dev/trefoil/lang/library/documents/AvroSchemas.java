package dev.trefoil.lang.library.documents;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.trefoil.lang.cells.JsonDocumentReader;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.types.Primitive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Reads Avro schemas, and works them out from values. */
final class AvroSchemas {
  private static final int DECIMAL_PRECISION = 32;
  private static final int DECIMAL_SCALE = 16;
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
  private static final ArgumentCompiler<String, Void, Void, Schema> PARSER =
      (settings, json, unused, unusedToo) -> parse(requireNonNull(json));

  /** Records by their fields, so that those of one shape share a name. */
  private final Map<List<Map.Entry<String, Schema>>, Schema> records = new HashMap<>();

  private AvroSchemas() {}

  static Schema parsed(CallSite site, String json) {
    return site.prepared(PARSER, json, null, null);
  }

  private static Schema parse(String json) {
    // For its messages, which are clearer than Avro's, and for its bound on nesting.
    JsonDocumentReader.read(json, false);
    try {
      return new Schema.Parser().parse(json);
    } catch (RuntimeException e) {
      // Avro reports a bad schema through several unrelated exceptions.
      throw new CtlError(Display.quoted(json) + " is not an Avro schema: " + e.getMessage(), e);
    }
  }

  /** The schema's type in a message. */
  static String name(Schema schema) {
    if (schema.isUnion()) {
      return schema.getTypes().stream().map(AvroSchemas::name).collect(joining(" or "));
    }
    return schema.getLogicalType() == null ? schema.getName() : schema.getLogicalType().getName();
  }

  static void refuseDuration(Schema schema, DocumentPath place) {
    if (schema.getType() == Schema.Type.FIXED && "duration".equals(schema.getProp("logicalType"))) {
      throw place.error("CTL has no type for Avro's duration");
    }
  }

  static String describe(@Nullable Object value) {
    Schema schema = new AvroSchemas().of(value, DocumentPath.TOP);
    try {
      return schema.toString();
    } catch (AvroRuntimeException e) {
      throw new CtlError("the value is nested too deeply for an Avro schema", e);
    }
  }

  private Schema of(@Nullable Object value, DocumentPath place) {
    Map<?, ?> entries = DocumentValues.entries(value);
    if (entries != null) {
      return ofEntries(entries, value instanceof CtlRecord, place);
    }
    if (value instanceof List<?> list) {
      place.requireRoom();
      Set<Schema> items = new LinkedHashSet<>();
      for (int i = 0; i < list.size(); i++) {
        items.add(of(list.get(i), place.child(i)));
      }
      return Schema.createArray(common(items, place));
    }
    if (!(Variants.typeOf(value) instanceof Primitive type)) {
      return Schema.create(value == null ? Schema.Type.NULL : Schema.Type.STRING);
    }
    return switch (type) {
      case INTEGER -> Schema.create(Schema.Type.INT);
      case LONG -> Schema.create(Schema.Type.LONG);
      case NUMBER -> Schema.create(Schema.Type.DOUBLE);
      case BOOLEAN -> Schema.create(Schema.Type.BOOLEAN);
      case BYTE, CBYTE -> Schema.create(Schema.Type.BYTES);
      case DATE -> LogicalTypes.timestampMillis().addToSchema(Schema.create(Schema.Type.LONG));
      case DECIMAL ->
          LogicalTypes.decimal(DECIMAL_PRECISION, DECIMAL_SCALE)
              .addToSchema(Schema.create(Schema.Type.BYTES));
      default -> Schema.create(Schema.Type.STRING);
    };
  }

  private Schema ofEntries(Map<?, ?> entries, boolean isRecord, DocumentPath place) {
    place.requireRoom();
    List<Map.Entry<String, Schema>> fields = new ArrayList<>();
    Set<Schema> values = new LinkedHashSet<>();
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      Schema schema = of(entry.getValue(), place.child(entry.getKey()));
      values.add(schema);
      if (entry.getKey() instanceof String name && NAME.matcher(name).matches()) {
        fields.add(Map.entry(name, schema));
      }
    }
    if (fields.size() < entries.size() || (values.size() <= 1 && !isRecord)) {
      return Schema.createMap(common(values, place));
    }
    String name = "Record" + (records.size() + 1);
    return records.computeIfAbsent(
        fields,
        shape ->
            Schema.createRecord(
                name,
                null,
                null,
                false,
                shape.stream().map(f -> new Schema.Field(f.getKey(), f.getValue())).toList()));
  }

  /** One schema for the values of all of these. A union may have only one array and one map. */
  private static Schema common(Collection<Schema> schemas, DocumentPath place) {
    Map<String, Schema> branches = new LinkedHashMap<>();
    for (Schema schema : schemas) {
      for (Schema branch : schema.isUnion() ? schema.getTypes() : List.of(schema)) {
        branches.merge(branch.getFullName(), branch, (a, b) -> merged(a, b, place));
      }
    }
    List<Schema> union = List.copyOf(branches.values());
    return switch (union.size()) {
      case 0 -> Schema.create(Schema.Type.NULL);
      case 1 -> union.get(0);
      default -> Schema.createUnion(union);
    };
  }

  private static Schema merged(Schema a, Schema b, DocumentPath place) {
    if (a.getType() == Schema.Type.ARRAY) {
      return Schema.createArray(common(List.of(a.getElementType(), b.getElementType()), place));
    }
    if (a.getType() == Schema.Type.MAP) {
      return Schema.createMap(common(List.of(a.getValueType(), b.getValueType()), place));
    }
    if (!a.equals(b)) {
      throw place.error("an Avro union cannot hold both " + name(a) + " and " + name(b));
    }
    return a;
  }
}
