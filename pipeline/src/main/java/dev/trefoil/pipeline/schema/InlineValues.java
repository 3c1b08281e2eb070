package dev.trefoil.pipeline.schema;

import static java.util.stream.Collectors.toSet;

import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.cells.Cells;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.yaml.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the values that a pipeline file spells out, and infers their types. */
public final class InlineValues {
  /** No leading zeros, so that a code such as 010 stays text. */
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,999})(\\.\\d{1,999})?([eE][-+]?\\d{1,3})?");

  private static final String BARE_FIELD = "element";

  private final Settings settings;

  public InlineValues(Settings settings) {
    this.settings = settings;
  }

  /** The record type of a list of elements. One that has no keys is the field "element". */
  public RecordType infer(List<Setting> elements, String name) {
    Map<String, List<Setting>> columns = new LinkedHashMap<>();
    elements.forEach(
        element ->
            fieldsOf(element)
                .forEach(
                    (field, value) ->
                        columns.computeIfAbsent(field, key -> new ArrayList<>()).add(value)));
    return new RecordType(
        name,
        columns.entrySet().stream()
            .map(
                column ->
                    FieldNames.field(column.getKey(), typeOf(column.getValue(), column.getKey())))
            .toList());
  }

  private Type typeOf(List<Setting> all, String name) {
    List<Setting> values = all.stream().filter(value -> !value.node().isNull()).toList();
    if (values.isEmpty()) {
      return Primitive.STRING;
    }
    if (values.stream().allMatch(Setting::isMapping)) {
      return infer(values, name);
    }
    if (values.stream().allMatch(value -> value.node() instanceof Node.Sequence)) {
      return new ListType(
          typeOf(values.stream().flatMap(value -> value.items().stream()).toList(), name));
    }
    Set<Type> types =
        values.stream()
            .map(value -> value.isScalar() ? Variants.typeOf(scalar(value)) : Primitive.VARIANT)
            .collect(toSet());
    if (types.contains(Primitive.LONG) && types.contains(Primitive.NUMBER)) {
      types.add(Primitive.DECIMAL);
    }
    return types.stream()
        .reduce((a, b) -> Widening.common(a, b).orElse(Primitive.VARIANT))
        .orElseThrow();
  }

  /**
   * A fraction is a number if that prints as it was written, and else a decimal: no digit is lost.
   */
  private static Object scalar(Setting value) {
    String text = value.text();
    if (((Node.Scalar) value.node()).style() != Node.Style.PLAIN) {
      return text;
    }
    if (Set.of("true", "True", "TRUE", "false", "False", "FALSE").contains(text)) {
      return Boolean.parseBoolean(text);
    }
    if (!NUMBER.matcher(text).matches()) {
      return text;
    }
    BigDecimal number = new BigDecimal(text);
    int bits = text.matches("-?\\d+") ? number.toBigInteger().bitLength() : Long.SIZE;
    if (bits < Long.SIZE) {
      return bits < Integer.SIZE ? (Object) number.intValue() : (Object) number.longValue();
    }
    return Double.toString(number.doubleValue()).equals(text)
        ? (Object) number.doubleValue()
        : number;
  }

  public CtlRecord record(Setting element, RecordType type) {
    Map<String, Setting> given = fieldsOf(element);
    CtlRecord record = new CtlRecord(type);
    for (int i = 0; i < type.size(); i++) {
      Field field = type.field(i);
      Setting value =
          given.containsKey(field.name())
              ? given.remove(field.name())
              : given.remove(field.label());
      Object read = value == null ? field.defaultValue() : read(value, field);
      if (read == null && !field.nullable()) {
        throw element.mistake("the field '" + field.name() + "' cannot be null", "");
      }
      record.setSlot(i, read);
    }
    for (Map.Entry<String, Setting> stray : given.entrySet()) {
      throw stray
          .getValue()
          .keyMistake(
              type + " has no field '" + stray.getKey() + "'",
              Suggestions.closestOrAll(stray.getKey(), type.fieldNames()));
    }
    return record;
  }

  private static Map<String, Setting> fieldsOf(Setting element) {
    Map<String, Setting> fields = new LinkedHashMap<>();
    if (element.isMapping()) {
      element.entries().forEach(entry -> fields.put(entry.name(), entry));
    } else {
      fields.put(BARE_FIELD, element);
    }
    return fields;
  }

  /** A value of the field's type. */
  public @Nullable Object read(Setting value, Field field) {
    return read(value, field.type(), field);
  }

  private @Nullable Object read(Setting value, Type type, Field field) {
    boolean any = type == Primitive.VARIANT;
    if (value.node().isNull()) {
      return null;
    }
    if (type instanceof RecordType record) {
      return record(value, record);
    }
    if (type instanceof ListType || (any && value.node() instanceof Node.Sequence)) {
      List<@Nullable Object> items = new ArrayList<>();
      value.items().forEach(item -> items.add(read(item, any ? type : type.parts().get(0), field)));
      return items;
    }
    if (type instanceof MapType || (any && value.isMapping())) {
      Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
      for (Setting entry : value.entries()) {
        entries.put(
            any ? entry.name() : read(entry.keyAsValue(), type.parts().get(0), field),
            read(entry, any ? type : type.parts().get(1), field));
      }
      return entries;
    }
    return any
        ? scalar(value)
        : cell(
            value,
            new Field(
                field.name(), type, field.digits(), true, field.label(), field.format(), null));
  }

  /**
   * A number that YAML itself would read is taken as such, whatever format the field has in files.
   */
  private @Nullable Object cell(Setting value, Field field) {
    boolean plainNumber =
        field.type().isNumeric() && value.isScalar() && scalar(value) instanceof Number;
    try {
      return Cells.parse(
          plainNumber ? field.withFormat(TextFormat.DEFAULT) : field, value.text(), settings);
    } catch (CtlError e) {
      throw value.mistake(e.getMessage(), "");
    }
  }
}
