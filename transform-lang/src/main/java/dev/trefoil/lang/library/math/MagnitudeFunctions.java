package dev.trefoil.lang.library.math;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.library.containers.Ordering;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Loss;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions on the size and sign of values. */
public final class MagnitudeFunctions {
  private MagnitudeFunctions() {}

  @CtlFunction(
      "The value without its sign. The smallest integer and the smallest long have no positive"
          + " counterpart, and stay as they are. Null fails.")
  @Example(code = "abs(-17)", gives = "17")
  @Example(code = "abs(-0.30D)", gives = "0.30")
  public static int abs(CallSite site, int value) {
    if (value == Integer.MIN_VALUE) {
      site.lost(Loss.wrapped(() -> "abs(" + value + ")", value));
    }
    return Math.abs(value);
  }

  @CtlFunction
  public static long abs(CallSite site, long value) {
    if (value == Long.MIN_VALUE) {
      site.lost(Loss.wrapped(() -> "abs(" + value + ")", value));
    }
    return Math.abs(value);
  }

  @CtlFunction
  public static double abs(double value) {
    return Math.abs(value);
  }

  @CtlFunction
  public static BigDecimal abs(BigDecimal value) {
    return value.abs();
  }

  @CtlFunction("-1 for a negative value, 1 for a positive one, and 0 for zero. Null fails.")
  @Example(code = "signum(-0.02D)", gives = "-1")
  public static int signum(int value) {
    return Integer.signum(value);
  }

  @CtlFunction
  public static long signum(long value) {
    return Long.signum(value);
  }

  @CtlFunction
  public static double signum(double value) {
    return Math.signum(value);
  }

  @CtlFunction
  public static int signum(BigDecimal value) {
    return value.signum();
  }

  @CtlFunction("The greater of two values. If one is null, the result is the other.")
  @Example(code = "max(14, 41)", gives = "41")
  @Example(code = "max(null, -3)", gives = "-3")
  public static @Nullable Integer max(@Nullable Integer a, @Nullable Integer b) {
    return a == null || (b != null && b > a) ? b : a;
  }

  @CtlFunction
  public static @Nullable Long max(@Nullable Long a, @Nullable Long b) {
    return a == null || (b != null && b > a) ? b : a;
  }

  @CtlFunction
  public static @Nullable Double max(@Nullable Double a, @Nullable Double b) {
    return a == null ? b : b == null ? a : Double.valueOf(Math.max(a, b));
  }

  @CtlFunction
  public static @Nullable BigDecimal max(@Nullable BigDecimal a, @Nullable BigDecimal b) {
    return a == null || (b != null && b.compareTo(a) > 0) ? b : a;
  }

  @CtlFunction(
      "The greatest item in the order of `sort`, skipping nulls; null if there is none. A null"
          + " list fails.")
  @Example(code = "max([\"elm\", null, \"oak\", \"ash\"])", gives = "oak")
  public static <T extends Comparable<T>> @Nullable T max(List<T> list) {
    T greatest = null;
    for (T item : list) {
      if (greatest == null || (item != null && Ordering.compare(item, greatest) > 0)) {
        greatest = item;
      }
    }
    return greatest;
  }

  @CtlFunction("The lesser of two values. If one is null, the result is the other.")
  @Example(code = "min(14, 41)", gives = "14")
  @Example(code = "min(3, null)", gives = "3")
  public static @Nullable Integer min(@Nullable Integer a, @Nullable Integer b) {
    return a == null || (b != null && b < a) ? b : a;
  }

  @CtlFunction
  public static @Nullable Long min(@Nullable Long a, @Nullable Long b) {
    return a == null || (b != null && b < a) ? b : a;
  }

  @CtlFunction
  public static @Nullable Double min(@Nullable Double a, @Nullable Double b) {
    return a == null ? b : b == null ? a : Double.valueOf(Math.min(a, b));
  }

  @CtlFunction
  public static @Nullable BigDecimal min(@Nullable BigDecimal a, @Nullable BigDecimal b) {
    return a == null || (b != null && b.compareTo(a) < 0) ? b : a;
  }

  @CtlFunction(
      "The least item in the order of `sort`, skipping nulls; null if there is none. A null list"
          + " fails.")
  @Example(code = "min([8, null, 6, 7])", gives = "6")
  public static <T extends Comparable<T>> @Nullable T min(List<T> list) {
    T least = null;
    for (T item : list) {
      if (Ordering.compare(item, least) < 0) {
        least = item;
      }
    }
    return least;
  }
}
