package dev.trefoil.lang.embedding;

import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks, before anything runs, that Java can take a script's result. */
final class ResultTypes {
  private static final Map<Type, Class<?>> CLASSES =
      Map.of(
          Primitive.STRING, String.class,
          Primitive.INTEGER, Integer.class,
          Primitive.LONG, Long.class,
          Primitive.NUMBER, Double.class,
          Primitive.DECIMAL, BigDecimal.class,
          Primitive.BOOLEAN, Boolean.class,
          Primitive.DATE, Instant.class,
          Primitive.BYTE, byte[].class,
          Primitive.CBYTE, byte[].class);

  private ResultTypes() {}

  /** The type to widen a result to, so that it has the class; empty after reporting why not. */
  static Optional<Type> typeAs(
      Class<?> wanted, Type result, Snippet code, Diagnostics diagnostics) {
    if (wanted.isPrimitive()) {
      throw new IllegalArgumentException(
          "a result may be null, so its class cannot be the primitive " + wanted);
    }
    int end = code.text().stripTrailing().length();
    Span place = code.span(Math.max(0, end - 1), end);
    if (result.holdsCode()) {
      diagnostics.error(
          place,
          "Java cannot take a result of the type " + result,
          result instanceof StreamType ? "collect the items with toList()" : "");
      return Optional.empty();
    }
    if (result == Pseudo.NULL || wanted.isAssignableFrom(classOf(result))) {
      return Optional.of(result);
    }
    Optional<Type> wider =
        CLASSES.keySet().stream()
            .filter(type -> CLASSES.get(type) == wanted && Widening.allows(result, type))
            .findFirst();
    if (wider.isEmpty()) {
      diagnostics.error(
          place,
          (result == Pseudo.VOID ? "the code gives no result" : "the result has the type " + result)
              + ", but Java expects "
              + wanted.getSimpleName(),
          result == Pseudo.VOID
              ? "end it with an expression"
              : result == Primitive.VARIANT ? "name its type with cast()" : "");
    }
    return wider;
  }

  private static Class<?> classOf(Type type) {
    if (type instanceof ListType) {
      return List.class;
    }
    if (type instanceof MapType || type instanceof RecordType || type == Pseudo.ANY_RECORD) {
      return Map.class;
    }
    return type == Pseudo.VOID ? Void.class : CLASSES.getOrDefault(type, Object.class);
  }
}
