package dev.trefoil.lang.library.records;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.Changed;
import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.FieldMapping;
import dev.trefoil.lang.runtime.NumberConversions;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Functions on whole records, and on fields of any type. */
public final class RecordFunctions {
  private static final String TREE = "record Tree { string name; integer height; } Tree t; ";
  private static final ArgumentCompiler<RecordType, RecordType, Void, FieldMapping> BY_NAME =
      (settings, to, from, unused) -> FieldMapping.byName(requireNonNull(to), requireNonNull(from));
  private static final ArgumentCompiler<RecordType, RecordType, Void, FieldMapping> BY_POSITION =
      (settings, to, from, unused) ->
          FieldMapping.byPosition(requireNonNull(to), requireNonNull(from));

  private RecordFunctions() {}

  @CtlFunction("The number of a record's fields.")
  @Example(code = TREE + "length(t)", gives = "2")
  public static int length(@Nullable CtlRecord record) {
    return record == null ? 0 : record.type().size();
  }

  @CtlFunction("Gives every field its default, which is null unless the schema says otherwise.")
  @Example(code = TREE + "t.height = 9; resetRecord(t); t.height", gives = "<null>")
  public static void resetRecord(@Changed(wholly = true) CtlRecord record) {
    record.reset();
  }

  @CtlFunction(
      """
      Copies fields as `to.* = from.*` does: where the names agree, in any letter case, and the \
      type is the same or wider. Other fields stay as they are. A null source resets the target.""")
  @Example(
      code = TREE + "record Post { long height; } Post p; t.height = 9; copyByName(p, t); p",
      gives = "{height=9}")
  public static void copyByName(CallSite site, @Changed CtlRecord to, @Nullable CtlRecord from) {
    copy(site, BY_NAME, to, from);
  }

  @CtlFunction(
      """
      Copies each field to the field at the same position, where that has the same or a wider \
      type. Other fields stay as they are. A null source resets the target.""")
  @Example(
      code =
          TREE + "record Sign { string text; } Sign s; t.name = \"oak\"; copyByPosition(s, t); s",
      gives = "{text=oak}")
  public static void copyByPosition(
      CallSite site, @Changed CtlRecord to, @Nullable CtlRecord from) {
    copy(site, BY_POSITION, to, from);
  }

  private static void copy(
      CallSite site,
      ArgumentCompiler<RecordType, RecordType, Void, FieldMapping> pairing,
      CtlRecord to,
      @Nullable CtlRecord from) {
    RecordType source = (from == null ? to : from).type();
    site.prepared(pairing, to.type(), source, null).copyOrReset(to, from, site);
  }

  @CtlFunction("Whether a field holds null. A null record or an unknown field is an error.")
  @Example(
      code = TREE + "t.height = 9; [isNull(t, 0), isNull(t, \"height\")]",
      gives = "[true, false]")
  public static boolean isNull(CtlRecord record, int index) {
    return record.slot(FieldFinder.position(record, index)) == null;
  }

  @CtlFunction
  public static boolean isNull(CtlRecord record, String name) {
    return isNull(record, FieldFinder.position(record, name));
  }

  @CtlFunction(
      "A copy of a field's value, of any type. A null record or an unknown field is an error.")
  @Example(code = TREE + "t.height = 9; getValue(t, \"height\")", gives = "9")
  public static @Nullable Object getValue(CtlRecord record, int index) {
    return Values.copy(record.get(FieldFinder.position(record, index)));
  }

  @CtlFunction
  public static @Nullable Object getValue(CtlRecord record, String name) {
    return getValue(record, FieldFinder.position(record, name));
  }

  @CtlFunction(
      """
      Stores a copy of a value in a field of the same or a wider type. Any other value, a null \
      record or an unknown field is an error.""")
  @Example(code = TREE + "setValue(t, \"height\", 9); t.height", gives = "9")
  @Example(code = TREE + "setValue(t, 1, \"tall\")", fails = "expected integer")
  public static void setValue(
      CallSite site, @Changed CtlRecord record, int index, @Nullable Object value) {
    Field field = record.type().field(FieldFinder.position(record, index));
    Object converted = FieldConversion.ASSIGNMENT.toField(value, field);
    if (FieldConversion.isUnfit(converted)) {
      throw FieldConversion.conversionError(record, index, value);
    }
    NumberConversions.check(value, converted, site);
    record.set(index, converted, site);
  }

  @CtlFunction
  public static void setValue(
      CallSite site, @Changed CtlRecord record, String name, @Nullable Object value) {
    setValue(site, record, FieldFinder.position(record, name), value);
  }

  @CtlFunction(
      """
      A field's value as text; null gives null. A date or a number follows the field's format, \
      locale and time zone, and a date without a format is `yyyy-MM-dd`. Bytes are read as UTF-8, \
      or shown in hexadecimal where they are not.""")
  @Example(code = TREE + "t.height = 9; getValueAsString(t, 1) + \" m\"", gives = "9 m")
  public static @Nullable String getValueAsString(CallSite site, CtlRecord record, int index) {
    Object value = record.get(FieldFinder.position(record, index));
    return value == null ? null : FieldText.of(site, value, record.type().field(index).format());
  }

  @CtlFunction
  public static @Nullable String getValueAsString(CallSite site, CtlRecord record, String name) {
    return getValueAsString(site, record, FieldFinder.position(record, name));
  }

  @CtlFunction(
      """
      -1, 0 or 1 as the first field is less than, equal to or greater than the second. Null is \
      less than any value. The fields must have one type or both be numeric, and cannot be \
      lists, maps, records or variants.""")
  @Example(code = TREE + "Tree u; t.height = 9; u.height = 30; compare(t, 1, u, 1)", gives = "-1")
  public static int compare(CtlRecord first, int firstIndex, CtlRecord second, int secondIndex) {
    Type firstType = comparableType(first, firstIndex);
    Type secondType = comparableType(second, secondIndex);
    Optional<Type> common = Widening.common(firstType, secondType);
    if (common.isEmpty()) {
      throw FieldFinder.about(
          first, firstIndex, "its " + firstType + " cannot be compared with " + secondType);
    }
    Object a = Values.widen(first.get(firstIndex), common.get());
    Object b = Values.widen(second.get(secondIndex), common.get());
    if (a == null || b == null) {
      return Boolean.compare(a != null, b != null);
    }
    if (a instanceof byte[] bytes) {
      return Integer.signum(Arrays.compareUnsigned(bytes, (byte[]) b));
    }
    return Values.equal(a, b) ? 0 : Integer.signum(((Comparable<Object>) a).compareTo(b));
  }

  @CtlFunction
  public static int compare(
      CtlRecord first, String firstName, CtlRecord second, String secondName) {
    return compare(
        first,
        FieldFinder.position(first, firstName),
        second,
        FieldFinder.position(second, secondName));
  }

  private static Type comparableType(CtlRecord record, int index) {
    Type type = record.type().field(FieldFinder.position(record, index)).type();
    if (!type.isOrdered() && !type.isBinary()) {
      throw FieldFinder.about(record, index, "its type, " + type + ", has no order");
    }
    return type;
  }
}
