package dev.trefoil.lang.library.records;

import dev.trefoil.lang.api.Changed;
import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.library.documents.DocumentValues;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.types.RecordType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Functions between records and maps. */
public final class RecordConversionFunctions {
  private static final String TREE = "record Tree { string name; integer height; } Tree t; ";

  private RecordConversionFunctions() {}

  @CtlFunction(
      "A map from the names of a record's fields to copies of their values; null gives null.")
  @Example(code = TREE + "t.name = \"oak\"; record2map(t)", gives = "{name=oak, height=null}")
  public static @Nullable Object record2map(@Nullable CtlRecord record) {
    return record == null ? null : DocumentValues.entries(record.copy());
  }

  @CtlFunction(
      """
      Stores each entry in the field of that name, as an assignment would, and returns how many \
      it stored; -1 if the map or the record is null. It passes over a key that is no field, a \
      value that does not fit, and the smallest integer, the smallest long and `NaN` in a field \
      of their own type. Other fields stay as they are.""")
  @Example(code = TREE + "map2record({\"height\" -> 12, \"age\" -> \"old\"}, t)", gives = "1")
  public static int map2record(
      CallSite site,
      @Nullable Map<String, @Nullable Object> map,
      @Changed @Nullable CtlRecord record) {
    return map2record(site, map, record, false);
  }

  @CtlFunction(
      """
      With `strict`, a null argument and whatever would be passed over are errors, which leave the \
      record unchanged.""")
  @Example(
      code = TREE + "map2record({\"height\" -> 12, \"age\" -> \"old\"}, t, true)",
      fails = "Tree has no field \"age\"")
  public static int map2record(
      CallSite site,
      @Nullable Map<String, @Nullable Object> map,
      @Changed @Nullable CtlRecord record,
      boolean strict) {
    return map == null || record == null
        ? nothingDone(map == null ? "map" : "record", strict)
        : RecordFiller.fromMap(site, map, record, strict);
  }

  @CtlFunction(
      """
      Searches a tree of maps and lists, level by level, for keys that are exactly the names of \
      the record's fields. The first value that fits a field fills it and is searched no further; \
      other fields stay as they are. Returns how many it filled, or -1 if an argument is null.

      A string field takes anything, spelled as in `writeJson`. An integer or long field takes \
      whole numbers in its range, and a number or decimal field any numeric type. A list or map \
      field takes a container whose every item fits, and never null. Other fields take only their \
      own type. The smallest integer, the smallest long and `NaN` do not fit their own types.""")
  @Example(
      code = TREE + "variant2record(parseJson('{\"name\": 7, \"size\": {\"height\": 12}}'), t); t",
      gives = "{name=7, height=12}")
  public static int variant2record(
      CallSite site, @Nullable Object source, @Changed @Nullable CtlRecord target) {
    return variant2record(site, source, target, false);
  }

  @CtlFunction(
      """
      With `strict`, a null argument is an error, and so is a value other than a container that \
      does not fit its field. The target is then unchanged.""")
  @Example(
      code = TREE + "variant2record({\"height\" -> 1.5}, t, true)",
      fails = "field 'height' of Tree: expected integer")
  public static int variant2record(
      CallSite site, @Nullable Object source, @Changed @Nullable CtlRecord target, boolean strict) {
    return source == null || target == null
        ? nothingDone(source == null ? "source" : "target", strict)
        : RecordFiller.fromTree(site, source, target, strict);
  }

  @CtlFunction(
      """
      Appends one record for each item of the source, which must be a list, and returns how many. \
      Any other source gives 0, or with `strict` an error. The records have the type that the \
      list is declared with, or in a list of variants, that of those that it already holds.""")
  public static <T> int variant2record(
      CallSite site, @Nullable Object source, @Changed @Nullable List<T> target) {
    return variant2record(site, source, target, null, false);
  }

  @CtlFunction
  public static <T> int variant2record(
      CallSite site, @Nullable Object source, @Changed @Nullable List<T> target, boolean strict) {
    return variant2record(site, source, target, null, strict);
  }

  @CtlFunction(
      "The template gives the type of the new records, which a list of variants may not tell.")
  @Example(
      code = TREE + "Tree[] trees; variant2record([{\"height\" -> 3}, null], trees, t); trees",
      gives = "[{name=null, height=3}, {name=null, height=null}]")
  public static <T> int variant2record(
      CallSite site,
      @Nullable Object source,
      @Changed @Nullable List<T> target,
      @Nullable CtlRecord template) {
    return variant2record(site, source, target, template, false);
  }

  @CtlFunction
  public static <T> int variant2record(
      CallSite site,
      @Nullable Object source,
      @Changed @Nullable List<T> target,
      @Nullable CtlRecord template,
      boolean strict) {
    if (source == null || target == null) {
      return nothingDone(source == null ? "source" : "target", strict);
    }
    if (!(source instanceof List) && !strict) {
      return 0;
    }
    List<@Nullable Object> items = Variants.list(source);
    RecordType type = itemType(target, template);
    List<CtlRecord> records = new ArrayList<>(items.size());
    for (Object item : items) {
      CtlRecord record = new CtlRecord(type);
      try {
        RecordFiller.fromTree(site, item, record, strict);
      } catch (CtlError e) {
        throw new CtlError("item " + records.size() + ": " + e.getMessage(), e);
      }
      records.add(record);
    }
    Variants.list(target).addAll(records);
    return records.size();
  }

  private static RecordType itemType(List<?> target, @Nullable CtlRecord template) {
    for (Object item : target) {
      if (item instanceof CtlRecord record) {
        if (template != null && !template.type().equals(record.type())) {
          throw new CtlError(
              "the template is a " + template.type() + ", but the list holds " + record.type());
        }
        return record.type();
      } else if (item != null) {
        throw Variants.mismatch("records in the target list", item);
      }
    }
    if (template == null) {
      throw new CtlError(
          "the target list holds no record to take the type from; pass a record of that type as"
              + " the third argument");
    }
    return template.type();
  }

  private static int nothingDone(String nullArgument, boolean strict) {
    if (strict) {
      throw new CtlError("the " + nullArgument + " is null");
    }
    return -1;
  }
}
