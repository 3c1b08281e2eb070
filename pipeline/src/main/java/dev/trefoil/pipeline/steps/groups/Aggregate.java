package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.shuffle.RecordOrigin;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The functions of Combine. All but {@code count} and {@code group} pass over nulls. */
enum Aggregate {
  SUM,
  MIN,
  MAX,
  MEAN,
  COUNT,
  ANY,
  ALL,
  GROUP,
  CONCAT;

  static List<String> words() {
    return Arrays.stream(values()).map(Aggregate::word).toList();
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether its state grows with its group. */
  boolean collects() {
    return this == GROUP || this == CONCAT;
  }

  /** The field that holds its result; empty where it cannot take the value's type. */
  Optional<Field> result(Field value) {
    Type type = value.type();
    Field same = value.withNullable(true).withDefault(null);
    return Optional.ofNullable(
        switch (this) {
          case SUM ->
              !type.isNumeric()
                  ? null
                  : type == Primitive.INTEGER ? plain(Primitive.LONG) : plain(type);
          case MEAN ->
              !type.isNumeric() ? null : plain(type == Primitive.DECIMAL ? type : Primitive.NUMBER);
          case MIN, MAX -> type.isOrdered() ? same : null;
          case COUNT -> plain(Primitive.LONG);
          case ANY, ALL -> type == Primitive.BOOLEAN ? plain(type) : null;
          case GROUP ->
              plain(new ListType(type)).withDigits(value.digits()).withFormat(value.format());
          case CONCAT -> type instanceof ListType ? same : null;
        });
  }

  private static Field plain(Type type) {
    return Field.of("result", type);
  }

  /** Its state for the values of a type, in the input's field at a position. */
  AggregateState start(int field, Type type, RecordOrigin origin) {
    return switch (this) {
      case SUM, MEAN ->
          type == Primitive.NUMBER
              ? new NumberSum(field, this == MEAN)
              : new ExactSum(field, this == MEAN, type == Primitive.DECIMAL);
      case MIN, MAX ->
          type == Primitive.STRING
              ? new TextExtreme(field, this == MAX ? 1 : -1)
              : new ScalarExtreme(field, type, this == MAX ? 1 : -1, null, origin);
      case ALL -> new ScalarExtreme(field, type, -1, true, origin);
      case ANY -> new ScalarExtreme(field, type, 1, false, origin);
      case COUNT -> new RecordCount();
      case GROUP, CONCAT -> new CollectedValues(field, this == CONCAT);
    };
  }
}
