package dev.trefoil.lang.library.records;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.format.Locales;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Functions that describe a record's type. */
public final class MetadataFunctions {
  private static final String TREE = "record Tree { string name; integer height; } Tree t; ";

  private MetadataFunctions() {}

  @CtlFunction(
      "The position of the field with exactly this name, or -1. A null record is an error.")
  @Example(
      code = TREE + "[getFieldIndex(t, \"height\"), getFieldIndex(t, \"age\")]",
      gives = "[1, -1]")
  public static int getFieldIndex(CtlRecord record, @Nullable String name) {
    return name == null ? -1 : record.type().indexOf(name);
  }

  @CtlFunction("The name of a field. A null record or an unknown field is an error.")
  @Example(code = TREE + "getFieldName(t, 1)", gives = "height")
  public static String getFieldName(CtlRecord record, int index) {
    return field(record, index).name();
  }

  @CtlFunction("What a field is called in files: its `label`, or else its name.")
  @Example(code = TREE + "getFieldLabel(t, 1)", gives = "height")
  public static String getFieldLabel(CtlRecord record, int index) {
    return field(record, index).label();
  }

  @CtlFunction
  public static String getFieldLabel(CtlRecord record, String name) {
    return getFieldLabel(record, FieldFinder.position(record, name));
  }

  @CtlFunction(
      """
      The name of a field's type, such as `decimal`. For a list or a map it is the type of the \
      values; `getFieldProperties` tells the container.""")
  @Example(code = TREE + "getFieldType(t, \"height\")", gives = "integer")
  public static String getFieldType(CtlRecord record, int index) {
    Type type = field(record, index).type();
    if (type instanceof ListType list) {
      return list.item().toString();
    }
    return (type instanceof MapType map ? map.value() : type).toString();
  }

  @CtlFunction
  public static String getFieldType(CtlRecord record, String name) {
    return getFieldType(record, FieldFinder.position(record, name));
  }

  @CtlFunction(
      """
      A new map of a field's `name`, `label`, `type`, `containerType` (`list` or `map`), \
      `nullable`, `default`, `format`, `locale`, `timeZone`, and a decimal's `length` and \
      `scale`. What the field does not set is null.""")
  @Example(code = TREE + "getFieldProperties(t, \"height\")[\"nullable\"]", gives = "true")
  public static Map<String, @Nullable String> getFieldProperties(
      CallSite site, CtlRecord record, int index) {
    Field field = field(record, index);
    Object initial = field.defaultValue();
    Digits digits = field.digits();
    Map<String, @Nullable String> properties = new LinkedHashMap<>();
    properties.put("name", field.name());
    properties.put("label", field.label());
    properties.put("type", getFieldType(record, index));
    properties.put(
        "containerType",
        field.type() instanceof ListType ? "list" : field.type() instanceof MapType ? "map" : null);
    properties.put("nullable", String.valueOf(field.nullable()));
    properties.put("default", initial == null ? null : FieldText.of(site, initial, field.format()));
    properties.put("format", field.format().pattern());
    properties.put("locale", field.format().locale());
    properties.put("timeZone", field.format().timeZone());
    properties.put("length", digits == null ? null : String.valueOf(digits.precision()));
    properties.put("scale", digits == null ? null : String.valueOf(digits.scale()));
    return properties;
  }

  @CtlFunction
  public static Map<String, @Nullable String> getFieldProperties(
      CallSite site, CtlRecord record, String name) {
    return getFieldProperties(site, record, FieldFinder.position(record, name));
  }

  @CtlFunction(
      """
      A new map of the `name` of a record's type, and of the `locale` and `timeZone` that its \
      fields have unless they set their own.""")
  @Example(code = TREE + "getRecordProperties(t)[\"name\"]", gives = "Tree")
  public static Map<String, String> getRecordProperties(CallSite site, CtlRecord record) {
    Map<String, String> properties = new LinkedHashMap<>();
    properties.put("name", record.type().name());
    properties.put("locale", Locales.name(site.settings().locale()));
    properties.put("timeZone", site.settings().zone().getId());
    return properties;
  }

  @CtlFunction("The names of a record's field groups. Trefoil's schemas have none, so it is empty.")
  @Example(code = TREE + "getFieldGroupList(t)", gives = "[]")
  public static List<String> getFieldGroupList(CtlRecord record) {
    return new ArrayList<>();
  }

  @CtlFunction("The fields of a group. Trefoil's schemas have no groups, so it is empty.")
  @Example(code = TREE + "getFieldGroupMembers(t, \"size\")", gives = "[]")
  public static List<String> getFieldGroupMembers(CtlRecord record, @Nullable String group) {
    return new ArrayList<>();
  }

  @CtlFunction(
      """
      The group of a field. Trefoil's schemas have no groups, so it is null. An unknown field is \
      an error.""")
  @Example(code = TREE + "getFieldGroupName(t, \"height\")", gives = "<null>")
  public static @Nullable String getFieldGroupName(CtlRecord record, int index) {
    FieldFinder.position(record, index);
    return null;
  }

  @CtlFunction
  public static @Nullable String getFieldGroupName(CtlRecord record, String name) {
    return getFieldGroupName(record, FieldFinder.position(record, name));
  }

  private static Field field(CtlRecord record, int index) {
    return record.type().field(FieldFinder.position(record, index));
  }
}
