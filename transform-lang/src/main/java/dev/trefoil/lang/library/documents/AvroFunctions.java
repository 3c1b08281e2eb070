package dev.trefoil.lang.library.documents;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import org.jspecify.annotations.Nullable;

/** Functions between values and Avro's binary encoding. */
public final class AvroFunctions {
  private AvroFunctions() {}

  @CtlFunction(
      """
      Reads one value in Avro's binary encoding, without a file's header; null data gives null. \
      A record becomes a map, an enum a string, a `float` a number and a `fixed` bytes. The \
      logical type `decimal` gives a decimal. Dates, times and timestamps give dates, with all \
      their digits; the local ones are taken in the default time zone. A null schema, \
      `duration`, data that is damaged or left over, and more than 500 levels of nesting are \
      errors.""")
  @Example(
      code = "parseAvro(hex2byte(\"04020100\"), '{\"type\": \"array\", \"items\": \"int\"}')",
      gives = "[1, -1]")
  public static @Nullable Object parseAvro(CallSite site, byte @Nullable [] data, String schema) {
    return data == null ? null : AvroReader.read(site, data, schema);
  }

  @CtlFunction(
      """
      Writes a value in Avro's binary encoding, without a file's header; null gives null. It \
      takes the types that `parseAvro` gives, and also a record for a record, an integer for a \
      `long`, the raw count for a date or time, and bytes for a `decimal`. A `float` or `double` \
      takes any numeric type and rounds a fraction to its precision. A missing field gets its \
      default, or else null. A date is rounded down to the unit of its type. \
      Whatever else would be lost is an error: a key that is no field, a \
      digit of a whole number or of a `decimal`, a value out of range.""")
  @Example(code = "byte2hex(writeAvro(\"elm\", '[\"null\", \"string\"]'))", gives = "0206656c6d")
  @Example(code = "writeAvro(\"elm\", '\"int\"')", fails = "expected Avro's int")
  public static byte @Nullable [] writeAvro(CallSite site, @Nullable Object value, String schema) {
    return value == null ? null : AvroWriter.write(site, value, schema);
  }

  @CtlFunction(
      """
      An Avro schema, as JSON, that fits the value. A date is a `timestamp-millis`, to which \
      `writeAvro` rounds it down, and a decimal \
      has 32 digits, 16 of them after the point. A map whose values differ in type becomes a \
      record if its keys are Avro names; other mixed content becomes a union. A union cannot hold \
      both longs and dates, or both bytes and decimals: that is an error.""")
  @Example(
      code = "getAvroSchema([3, null])",
      gives = "{\"type\":\"array\",\"items\":[\"int\",\"null\"]}")
  public static String getAvroSchema(@Nullable Object value) {
    return AvroSchemas.describe(value);
  }
}
