package dev.trefoil.lang.runtime;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * CTL's arithmetic, with a report of each {@link Loss}. Generated code calls it. Without a loss, an
 * operation costs one more branch, and its call site is not even looked up.
 */
public final class CheckedArithmetic {
  /** Rounding up agrees with truncation only if no digit is dropped. */
  private static final MathContext ROUNDING_UP =
      new MathContext(Decimals.CONTEXT.getPrecision(), RoundingMode.UP);

  private CheckedArithmetic() {}

  public static int add(int a, int b, Program p, int site) {
    int result = a + b;
    if (((a ^ result) & (b ^ result)) < 0) {
      wrapped(a, "+", b, result, p.callSite(site));
    }
    return result;
  }

  public static long add(long a, long b, Program p, int site) {
    long result = a + b;
    if (((a ^ result) & (b ^ result)) < 0) {
      wrapped(a, "+", b, result, p.callSite(site));
    }
    return result;
  }

  public static double add(double a, double b, Program p, int site) {
    double result = a + b;
    if (Math.abs(result) > Double.MAX_VALUE) {
      infinite(a, "+", b, result, p.callSite(site));
    }
    return result;
  }

  public static BigDecimal add(BigDecimal a, BigDecimal b, Program p, int site) {
    BigDecimal result = Decimals.add(a, b);
    if (result.scale() < 0 && result.compareTo(a.add(b, ROUNDING_UP)) != 0) {
      tooLong(a, "+", b, result, p.callSite(site));
    }
    return result;
  }

  public static int subtract(int a, int b, Program p, int site) {
    int result = a - b;
    if (((a ^ b) & (a ^ result)) < 0) {
      wrapped(a, "-", b, result, p.callSite(site));
    }
    return result;
  }

  public static long subtract(long a, long b, Program p, int site) {
    long result = a - b;
    if (((a ^ b) & (a ^ result)) < 0) {
      wrapped(a, "-", b, result, p.callSite(site));
    }
    return result;
  }

  public static double subtract(double a, double b, Program p, int site) {
    double result = a - b;
    if (Math.abs(result) > Double.MAX_VALUE) {
      infinite(a, "-", b, result, p.callSite(site));
    }
    return result;
  }

  public static BigDecimal subtract(BigDecimal a, BigDecimal b, Program p, int site) {
    BigDecimal result = Decimals.subtract(a, b);
    if (result.scale() < 0 && result.compareTo(a.subtract(b, ROUNDING_UP)) != 0) {
      tooLong(a, "-", b, result, p.callSite(site));
    }
    return result;
  }

  public static int multiply(int a, int b, Program p, int site) {
    long exact = (long) a * b;
    if (exact != (int) exact) {
      wrapped(a, "*", b, (int) exact, p.callSite(site));
    }
    return (int) exact;
  }

  public static long multiply(long a, long b, Program p, int site) {
    long result = a * b;
    if (Math.multiplyHigh(a, b) != result >> (Long.SIZE - 1)) {
      wrapped(a, "*", b, result, p.callSite(site));
    }
    return result;
  }

  public static double multiply(double a, double b, Program p, int site) {
    double result = a * b;
    if (Math.abs(result) > Double.MAX_VALUE) {
      infinite(a, "*", b, result, p.callSite(site));
    }
    return result;
  }

  public static BigDecimal multiply(BigDecimal a, BigDecimal b, Program p, int site) {
    BigDecimal result = Decimals.multiply(a, b);
    if (result.scale() < 0 && result.compareTo(a.multiply(b, ROUNDING_UP)) != 0) {
      tooLong(a, "*", b, result, p.callSite(site));
    }
    return result;
  }

  public static int divide(int a, int b, Program p, int site) {
    if (b == -1 && a == Integer.MIN_VALUE) {
      wrapped(a, "/", b, a, p.callSite(site));
    }
    return Operators.divide(a, b);
  }

  public static long divide(long a, long b, Program p, int site) {
    if (b == -1 && a == Long.MIN_VALUE) {
      wrapped(a, "/", b, a, p.callSite(site));
    }
    return Operators.divide(a, b);
  }

  public static double divide(double a, double b, Program p, int site) {
    double result = a / b;
    if (Math.abs(result) > Double.MAX_VALUE && b != 0) {
      infinite(a, "/", b, result, p.callSite(site));
    }
    return result;
  }

  public static BigDecimal divide(BigDecimal a, BigDecimal b, Program p, int site) {
    BigDecimal result = Decimals.divide(a, b);
    if (result.scale() < 0 && result.compareTo(a.divide(b, ROUNDING_UP)) != 0) {
      tooLong(a, "/", b, result, p.callSite(site));
    }
    return result;
  }

  public static int negate(int a, Program p, int site) {
    if (a == Integer.MIN_VALUE) {
      p.callSite(site).lost(Loss.wrapped(() -> "-(" + a + ")", a));
    }
    return -a;
  }

  public static long negate(long a, Program p, int site) {
    if (a == Long.MIN_VALUE) {
      p.callSite(site).lost(Loss.wrapped(() -> "-(" + a + ")", a));
    }
    return -a;
  }

  public static double toNumber(long value, Program p, int site) {
    if (!NumberConversions.isExact(value)) {
      p.callSite(site).lost(Loss.rounded(value, (double) value));
    }
    return (double) value;
  }

  private static void wrapped(long a, String operator, long b, Number result, CallSite site) {
    site.lost(Loss.wrapped(() -> a + " " + operator + " " + b, result));
  }

  private static void infinite(double a, String operator, double b, double result, CallSite site) {
    if (Double.isFinite(a) && Double.isFinite(b)) {
      site.lost(Loss.infinite(() -> a + " " + operator + " " + b, result));
    }
  }

  /** A quotient may never terminate, so only digits lost before the point are reported. */
  private static void tooLong(
      BigDecimal a, String operator, BigDecimal b, BigDecimal result, CallSite site) {
    site.lost(
        new Loss(
            () ->
                "decimal overflow: "
                    + Display.quoted(a)
                    + " "
                    + operator
                    + " "
                    + Display.quoted(b)
                    + " gives "
                    + Display.quoted(result),
            "a decimal holds " + ROUNDING_UP.getPrecision() + " digits"));
  }
}
