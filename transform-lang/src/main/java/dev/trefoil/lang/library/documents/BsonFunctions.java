package dev.trefoil.lang.library.documents;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Functions between values and BSON. */
public final class BsonFunctions {
  private BsonFunctions() {}

  @CtlFunction(
      """
      Reads a BSON document, or what `writeExtendedBson` wrote; null gives null. An object ID \
      becomes hexadecimal text, a symbol or code a string, and a timestamp a long. Other types \
      that CTL lacks, damaged data and more than 500 levels of nesting are errors.""")
  @Example(code = "parseBson(hex2byte(\"0c000000106e000700000000\"))", gives = "{n=7}")
  public static @Nullable Object parseBson(byte @Nullable [] bson) {
    return bson == null ? null : BsonReader.read(bson);
  }

  @CtlFunction(
      """
      A map or a record as a standard BSON document, which keeps the types of its values; null \
      gives null. Any other value is an error, as are a key that is not a string, a decimal of \
      more than 34 digits and more than 500 levels of nesting. A date is rounded down to the \
      millisecond.""")
  @Example(code = "byte2hex(writeBson({\"n\" -> 7}))", gives = "0c000000106e000700000000")
  @Example(code = "writeBson([7])", fails = "expected a map")
  public static byte @Nullable [] writeBson(@Nullable Object map) {
    return map == null ? null : BsonWriter.standard(map);
  }

  @CtlFunction
  public static <K, V> byte @Nullable [] writeBson(@Nullable Map<K, V> map) {
    return writeBson((Object) map);
  }

  @CtlFunction(
      """
      Any value, with keys of any type, in an extension of BSON that only Trefoil's `parseBson` \
      reads; null gives null. A record comes back as a map, and a date with all its digits.""")
  @Example(code = "parseBson(writeExtendedBson([{4 -> 0.50D}]))", gives = "[{4=0.50}]")
  public static byte @Nullable [] writeExtendedBson(@Nullable Object value) {
    return value == null ? null : BsonWriter.extended(value);
  }

  @CtlFunction
  public static <T> byte @Nullable [] writeExtendedBson(@Nullable List<T> list) {
    return writeExtendedBson((Object) list);
  }

  @CtlFunction
  public static <K, V> byte @Nullable [] writeExtendedBson(@Nullable Map<K, V> map) {
    return writeExtendedBson((Object) map);
  }
}
