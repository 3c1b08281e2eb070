package dev.trefoil.lang.library.records;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import org.jspecify.annotations.Nullable;

/** Finds a record's fields at run time, and checks their types. */
final class FieldFinder {
  private FieldFinder() {}

  static int position(CtlRecord record, int index) {
    int size = record.type().size();
    if (index < 0 || index >= size) {
      throw new CtlError(
          record.type() + " has no field " + index + "; its fields are 0 to " + (size - 1));
    }
    return index;
  }

  static int position(CtlRecord record, String name) {
    return Variants.field(record, name);
  }

  /** The value of a field that is of the type, or is a variant that holds one. */
  static @Nullable Object get(CtlRecord record, int index, Primitive type) {
    requireType(record, index, type);
    Object value = record.get(index);
    if (value != null && !Variants.is(value, type)) {
      throw about(record, index, Variants.mismatch(type.toString(), value).getMessage());
    }
    return value;
  }

  static void set(CtlRecord record, int index, Primitive type, @Nullable Object value) {
    requireType(record, index, type);
    record.set(index, value);
  }

  static void requireType(CtlRecord record, int index, Primitive type) {
    Type actual = record.type().field(position(record, index)).type();
    if (actual != type && actual != Primitive.VARIANT && !(actual.isBinary() && type.isBinary())) {
      throw about(record, index, "its type is " + actual + ", not " + type);
    }
  }

  static CtlError about(CtlRecord record, int index, String cause) {
    String name = record.type().field(index).name();
    return new CtlError("field '" + name + "' of " + record.type() + ": " + cause);
  }
}
