package dev.trefoil.lang.runtime;

import java.math.BigDecimal;
import java.util.function.Supplier;

/**
 * A value that has changed although the code did not ask for it.
 *
 * @param message says what became of which value; it is lazy, since most losses are only counted
 * @param hint what to do about it
 */
public record Loss(Supplier<String> message, String hint) {
  /** A whole number that has wrapped around. The operation is spelled with its values. */
  public static Loss wrapped(Supplier<String> operation, Number result) {
    boolean integer = result instanceof Integer;
    return new Loss(
        () -> (integer ? "integer" : "long") + " overflow: " + operation.get() + " gives " + result,
        integer
            ? "compute with longs, as in 1L * a * b"
            : "compute with decimals, as in 1D * a * b");
  }

  /** A result of finite numbers that is not finite. */
  public static Loss infinite(Supplier<String> operation, double result) {
    return new Loss(
        () -> "number overflow: " + operation.get() + " gives " + result, "compute with decimals");
  }

  static Loss cut(BigDecimal value, BigDecimal kept, Supplier<String> field) {
    return new Loss(
        () ->
            "digits lost: "
                + Display.quoted(value)
                + " is cut to "
                + kept.toPlainString()
                + " in "
                + field.get(),
        "round() it first, or give the field more digits");
  }

  static Loss rounded(Number value, double result) {
    return new Loss(
        () -> "digits lost: " + Display.quoted(value) + " becomes the number " + result,
        "a number holds about 16 digits; use a decimal");
  }
}
