package dev.trefoil.lang.library.records;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.library.documents.DocumentValues;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules by which a value of any type becomes the value of a field. */
enum FieldConversion {
  /** As in an assignment: numbers widen, and nothing else changes. */
  ASSIGNMENT,
  /** For parsed documents: numbers go wherever they fit, and anything can be a string. */
  DOCUMENT;

  /** The result for a value that cannot be converted. */
  static final Object UNFIT = new Object();

  /** A copy of the value that the field can store, or {@link #UNFIT}. */
  @Nullable Object toField(@Nullable Object value, Field field) {
    boolean isContainer = field.type() instanceof ListType || field.type() instanceof MapType;
    if (value == null && (!field.nullable() || (isContainer && this == DOCUMENT))) {
      return UNFIT;
    }
    return to(value, field.type(), field.digits());
  }

  static boolean isUnfit(@Nullable Object result) {
    return UNFIT.equals(result);
  }

  static CtlError conversionError(CtlRecord record, int position, @Nullable Object value) {
    Field field = record.type().field(position);
    if (value == null) {
      return FieldFinder.about(record, position, "it cannot take null");
    }
    String cause = Variants.mismatch(field.typeName(), value).getMessage();
    boolean isReserved = isReserved(value, field);
    return FieldFinder.about(
        record, position, isReserved ? cause + ", which stands for null" : cause);
  }

  private @Nullable Object to(@Nullable Object value, Type type, @Nullable Digits digits) {
    if (value == null || type == Primitive.VARIANT) {
      return Values.copy(value);
    }
    if (type instanceof ListType listType) {
      return value instanceof List<?> list ? toList(list, listType, digits) : UNFIT;
    }
    if (type instanceof MapType mapType) {
      return value instanceof Map<?, ?> map ? toMap(map, mapType, digits) : UNFIT;
    }
    if (type.isNumeric()) {
      return value instanceof Number number ? toNumber(number, type, digits) : UNFIT;
    }
    if (type == Primitive.STRING && this == DOCUMENT) {
      return DocumentValues.text(value);
    }
    return Variants.is(value, type) ? Values.copy(value) : UNFIT;
  }

  private Object toList(List<?> list, ListType type, @Nullable Digits digits) {
    List<@Nullable Object> result = new ArrayList<>(list.size());
    for (Object item : list) {
      Object converted = to(item, type.item(), digits);
      if (isUnfit(converted)) {
        return UNFIT;
      }
      result.add(converted);
    }
    return result;
  }

  private Object toMap(Map<?, ?> map, MapType type, @Nullable Digits digits) {
    Map<@Nullable Object, @Nullable Object> result = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object converted = to(entry.getValue(), type.value(), digits);
      if (isUnfit(converted) || !Variants.is(entry.getKey(), type.key())) {
        return UNFIT;
      }
      result.put(entry.getKey(), converted);
    }
    return result;
  }

  private Object toNumber(Number value, Type type, @Nullable Digits digits) {
    if (this == DOCUMENT && type == Primitive.INTEGER && value instanceof Long whole) {
      return whole.longValue() == whole.intValue() ? (Object) whole.intValue() : UNFIT;
    }
    if (this == DOCUMENT && type == Primitive.NUMBER && value instanceof BigDecimal decimal) {
      return Double.isFinite(decimal.doubleValue()) ? (Object) decimal.doubleValue() : UNFIT;
    }
    if (!Widening.allows(Variants.typeOf(value), type)
        || (type == Primitive.DECIMAL && value instanceof Double real && !Double.isFinite(real))) {
      return UNFIT;
    }
    Object widened = requireNonNull(Values.widen(value, type));
    boolean isTooLarge =
        digits != null
            && widened instanceof BigDecimal decimal
            && decimal.signum() != 0
            && (long) decimal.precision() - decimal.scale() > digits.precision() - digits.scale();
    return isTooLarge ? UNFIT : widened;
  }

  /** Whether CloverDX reserves the value to mean null in a field of that type. */
  static boolean isReserved(@Nullable Object value, Field field) {
    Type type = field.type();
    return value instanceof Number number
        && ((type == Primitive.INTEGER && number.longValue() == Integer.MIN_VALUE)
            || (type == Primitive.LONG && value.equals(Long.MIN_VALUE))
            || (type == Primitive.NUMBER && Double.isNaN(number.doubleValue())));
  }
}
