package dev.trefoil.lang.codegen;

import dev.trefoil.lang.types.Type;
import org.jspecify.annotations.Nullable;

/** Spells constants. What has no plain spelling is handed to the program as an object. */
final class JavaLiterals {
  private static final int MAX_INLINE_LENGTH = 200;

  private JavaLiterals() {}

  static JavaOperand of(GeneratedClass unit, @Nullable Object value, Type type) {
    if (value == null) {
      return JavaOperand.NULL.retyped(JavaTypes.boxed(type));
    }
    String javaType = JavaTypes.of(type, false);
    if (value instanceof Boolean || (value instanceof Integer number && number >= 0)) {
      return JavaOperand.of(value.toString(), javaType);
    }
    if (value instanceof Long number && number >= 0) {
      return JavaOperand.of(number + "L", javaType);
    }
    if (value instanceof Integer number && number > Integer.MIN_VALUE) {
      return JavaOperand.of("(" + number + ")", javaType);
    }
    if (value instanceof Double
        && value.toString().chars().allMatch(c -> c == '.' || Character.isDigit(c))) {
      return JavaOperand.of(value.toString(), javaType);
    }
    return value instanceof String text && isPlain(text)
        ? new JavaOperand('"' + text + '"', javaType, true)
        : unit.constant(value, javaType);
  }

  private static boolean isPlain(String text) {
    return text.length() <= MAX_INLINE_LENGTH
        && text.chars().allMatch(c -> c >= ' ' && c <= '~' && c != '"' && c != '\\');
  }
}
