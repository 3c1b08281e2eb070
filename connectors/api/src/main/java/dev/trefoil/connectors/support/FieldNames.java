package dev.trefoil.connectors.support;

import dev.trefoil.lang.syntax.Keywords;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Type;

/** Makes fields of the names that users give, which CTL may not be able to spell. */
public final class FieldNames {
  private FieldNames() {}

  /** {@code Order ID} is {@code Order_ID} in CTL, and stays as it is in files. */
  public static Field field(String given, Type type) {
    return renamed(Field.of(given, type), given);
  }

  public static Field renamed(Field field, String given) {
    String name = given.replaceAll("[^\\p{L}\\p{Nd}_]", "_");
    return field.named(Keywords.isName(name) ? name : "_" + name, given);
  }
}
