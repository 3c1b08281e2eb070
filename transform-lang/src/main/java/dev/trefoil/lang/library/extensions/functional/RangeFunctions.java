package dev.trefoil.lang.library.extensions.functional;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.RangeList;
import java.util.ArrayList;
import java.util.List;

/** Functions that make lists of evenly spaced whole numbers. */
public final class RangeFunctions {
  private RangeFunctions() {}

  @CtlFunction(
      "The whole numbers from the first to the last, both included; none if the last is the"
          + " smaller. The list takes no room until something changes or copies it.")
  @Example(code = "range(3, 6)", gives = "[3, 4, 5, 6]")
  public static List<Integer> range(int from, int to) {
    return range(from, to, 1);
  }

  @CtlFunction
  public static List<Long> range(long from, long to) {
    return range(from, to, 1L);
  }

  @CtlFunction("Goes in steps, downwards if the step is negative. A step of zero fails.")
  @Example(code = "range(20, 5, -6)", gives = "[20, 14, 8]")
  @Example(code = "range(1, 9, 0)", fails = "cannot be zero")
  public static List<Integer> range(int from, int to, int step) {
    return RangeList.integers(from, to, step);
  }

  @CtlFunction
  public static List<Long> range(long from, long to, long step) {
    return RangeList.longs(from, to, step);
  }

  /** A copy of a range, which takes no room either while its numbers are evenly spaced. */
  static List<? extends Number> copy(List<Number> range) {
    if (range.size() < 3 || !isEvenlySpaced(range)) {
      return new ArrayList<>(range);
    }
    long from = range.get(0).longValue();
    long to = range.get(range.size() - 1).longValue();
    long step = range.get(1).longValue() - from;
    return range.get(0) instanceof Integer
        ? range((int) from, (int) to, (int) step)
        : range(from, to, step);
  }

  private static boolean isEvenlySpaced(List<Number> numbers) {
    long step = 0;
    long previous = 0;
    for (int i = 0; i < numbers.size(); i++) {
      Number number = numbers.get(i);
      if (number == null) {
        return false;
      }
      long value = number.longValue();
      step = i == 1 ? value - previous : step;
      // The signs differ where the difference has overflowed.
      if (i > 0
          && (value - previous != step || Long.compare(value, previous) != Long.signum(step))) {
        return false;
      }
      previous = value;
    }
    return step != 0;
  }
}
