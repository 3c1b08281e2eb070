package dev.trefoil.lang.library.records;

import dev.trefoil.lang.api.Changed;
import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Primitive;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Functions that read and write fields of one type. */
public final class TypedFieldFunctions {
  private static final String ERRORS =
      " The field may also be a variant. A field of another type, an unknown field or a null record is an error.";

  private TypedFieldFunctions() {}

  @CtlFunction("The value of a boolean field." + ERRORS)
  @Example(
      code = "record Tree { boolean felled; } Tree t; t.felled = true; getBoolValue(t, 0)",
      gives = "true")
  public static @Nullable Boolean getBoolValue(CtlRecord record, int index) {
    return (Boolean) FieldFinder.get(record, index, Primitive.BOOLEAN);
  }

  @CtlFunction
  public static @Nullable Boolean getBoolValue(CtlRecord record, String name) {
    return getBoolValue(record, FieldFinder.position(record, name));
  }

  @CtlFunction("Stores a value or null in a boolean field." + ERRORS)
  @Example(
      code = "record Tree { boolean felled; } Tree t; setBoolValue(t, \"felled\", true); t.felled",
      gives = "true")
  public static void setBoolValue(@Changed CtlRecord record, int index, @Nullable Boolean value) {
    FieldFinder.set(record, index, Primitive.BOOLEAN, value);
  }

  @CtlFunction
  public static void setBoolValue(@Changed CtlRecord record, String name, @Nullable Boolean value) {
    setBoolValue(record, FieldFinder.position(record, name), value);
  }

  @CtlFunction("The value of a byte field." + ERRORS)
  @Example(
      code =
          "record Tree { byte tag; } Tree t; t.tag = hex2byte(\"0f\"); byte2hex(getByteValue(t, 0))",
      gives = "0f")
  public static byte @Nullable [] getByteValue(CtlRecord record, int index) {
    return (byte[]) FieldFinder.get(record, index, Primitive.BYTE);
  }

  @CtlFunction
  public static byte @Nullable [] getByteValue(CtlRecord record, String name) {
    return getByteValue(record, FieldFinder.position(record, name));
  }

  @CtlFunction("Stores a value or null in a byte field." + ERRORS)
  @Example(
      code =
          "record Tree { byte tag; } Tree t; setByteValue(t, \"tag\", hex2byte(\"0f\")); byte2hex(t.tag)",
      gives = "0f")
  public static void setByteValue(@Changed CtlRecord record, int index, byte @Nullable [] value) {
    FieldFinder.set(record, index, Primitive.BYTE, value);
  }

  @CtlFunction
  public static void setByteValue(@Changed CtlRecord record, String name, byte @Nullable [] value) {
    setByteValue(record, FieldFinder.position(record, name), value);
  }

  @CtlFunction("The value of a date field." + ERRORS)
  @Example(
      code =
          "record Tree { date planted; } Tree t; t.planted = 1998-04-02; getYear(getDateValue(t, 0))",
      gives = "1998")
  public static @Nullable Instant getDateValue(CtlRecord record, int index) {
    return (Instant) FieldFinder.get(record, index, Primitive.DATE);
  }

  @CtlFunction
  public static @Nullable Instant getDateValue(CtlRecord record, String name) {
    return getDateValue(record, FieldFinder.position(record, name));
  }

  @CtlFunction("Stores a value or null in a date field." + ERRORS)
  @Example(
      code =
          "record Tree { date planted; } Tree t; setDateValue(t, \"planted\", 1998-04-02); getYear(t.planted)",
      gives = "1998")
  public static void setDateValue(@Changed CtlRecord record, int index, @Nullable Instant value) {
    FieldFinder.set(record, index, Primitive.DATE, value);
  }

  @CtlFunction
  public static void setDateValue(@Changed CtlRecord record, String name, @Nullable Instant value) {
    setDateValue(record, FieldFinder.position(record, name), value);
  }

  @CtlFunction("The value of a decimal field." + ERRORS)
  @Example(
      code = "record Tree { decimal price; } Tree t; t.price = 2.5D; getDecimalValue(t, 0)",
      gives = "2.5000000000")
  public static @Nullable BigDecimal getDecimalValue(CtlRecord record, int index) {
    return (BigDecimal) FieldFinder.get(record, index, Primitive.DECIMAL);
  }

  @CtlFunction
  public static @Nullable BigDecimal getDecimalValue(CtlRecord record, String name) {
    return getDecimalValue(record, FieldFinder.position(record, name));
  }

  @CtlFunction("Stores a value or null in a decimal field." + ERRORS)
  @Example(
      code = "record Tree { decimal price; } Tree t; setDecimalValue(t, \"price\", 2.5D); t.price",
      gives = "2.5000000000")
  public static void setDecimalValue(
      CallSite site, @Changed CtlRecord record, int index, @Nullable BigDecimal value) {
    FieldFinder.requireType(record, index, Primitive.DECIMAL);
    record.set(index, value, site);
  }

  @CtlFunction
  public static void setDecimalValue(
      CallSite site, @Changed CtlRecord record, String name, @Nullable BigDecimal value) {
    setDecimalValue(site, record, FieldFinder.position(record, name), value);
  }

  @CtlFunction("The value of an integer field." + ERRORS)
  @Example(
      code = "record Tree { integer height; } Tree t; t.height = 12; getIntValue(t, 0)",
      gives = "12")
  public static @Nullable Integer getIntValue(CtlRecord record, int index) {
    return (Integer) FieldFinder.get(record, index, Primitive.INTEGER);
  }

  @CtlFunction
  public static @Nullable Integer getIntValue(CtlRecord record, String name) {
    return getIntValue(record, FieldFinder.position(record, name));
  }

  @CtlFunction("Stores a value or null in an integer field." + ERRORS)
  @Example(
      code = "record Tree { integer height; } Tree t; setIntValue(t, \"height\", 12); t.height",
      gives = "12")
  public static void setIntValue(@Changed CtlRecord record, int index, @Nullable Integer value) {
    FieldFinder.set(record, index, Primitive.INTEGER, value);
  }

  @CtlFunction
  public static void setIntValue(@Changed CtlRecord record, String name, @Nullable Integer value) {
    setIntValue(record, FieldFinder.position(record, name), value);
  }

  @CtlFunction("The value of a long field." + ERRORS)
  @Example(
      code = "record Tree { long leaves; } Tree t; t.leaves = 90000L; getLongValue(t, 0)",
      gives = "90000")
  public static @Nullable Long getLongValue(CtlRecord record, int index) {
    return (Long) FieldFinder.get(record, index, Primitive.LONG);
  }

  @CtlFunction
  public static @Nullable Long getLongValue(CtlRecord record, String name) {
    return getLongValue(record, FieldFinder.position(record, name));
  }

  @CtlFunction("Stores a value or null in a long field." + ERRORS)
  @Example(
      code = "record Tree { long leaves; } Tree t; setLongValue(t, \"leaves\", 90000L); t.leaves",
      gives = "90000")
  public static void setLongValue(@Changed CtlRecord record, int index, @Nullable Long value) {
    FieldFinder.set(record, index, Primitive.LONG, value);
  }

  @CtlFunction
  public static void setLongValue(@Changed CtlRecord record, String name, @Nullable Long value) {
    setLongValue(record, FieldFinder.position(record, name), value);
  }

  @CtlFunction("The value of a number field." + ERRORS)
  @Example(
      code = "record Tree { number girth; } Tree t; t.girth = 1.25; getNumValue(t, 0)",
      gives = "1.25")
  public static @Nullable Double getNumValue(CtlRecord record, int index) {
    return (Double) FieldFinder.get(record, index, Primitive.NUMBER);
  }

  @CtlFunction
  public static @Nullable Double getNumValue(CtlRecord record, String name) {
    return getNumValue(record, FieldFinder.position(record, name));
  }

  @CtlFunction("Stores a value or null in a number field." + ERRORS)
  @Example(
      code = "record Tree { number girth; } Tree t; setNumValue(t, \"girth\", 1.25); t.girth",
      gives = "1.25")
  public static void setNumValue(@Changed CtlRecord record, int index, @Nullable Double value) {
    FieldFinder.set(record, index, Primitive.NUMBER, value);
  }

  @CtlFunction
  public static void setNumValue(@Changed CtlRecord record, String name, @Nullable Double value) {
    setNumValue(record, FieldFinder.position(record, name), value);
  }

  @CtlFunction("The value of a string field." + ERRORS)
  @Example(
      code = "record Tree { string name; } Tree t; t.name = \"oak\"; getStringValue(t, 0)",
      gives = "oak")
  public static @Nullable String getStringValue(CtlRecord record, int index) {
    return (String) FieldFinder.get(record, index, Primitive.STRING);
  }

  @CtlFunction
  public static @Nullable String getStringValue(CtlRecord record, String name) {
    return getStringValue(record, FieldFinder.position(record, name));
  }

  @CtlFunction("Stores a value or null in a string field." + ERRORS)
  @Example(
      code = "record Tree { string name; } Tree t; setStringValue(t, \"name\", \"oak\"); t.name",
      gives = "oak")
  public static void setStringValue(@Changed CtlRecord record, int index, @Nullable String value) {
    FieldFinder.set(record, index, Primitive.STRING, value);
  }

  @CtlFunction
  public static void setStringValue(
      @Changed CtlRecord record, String name, @Nullable String value) {
    setStringValue(record, FieldFinder.position(record, name), value);
  }
}
