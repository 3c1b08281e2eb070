package dev.trefoil.lang.runtime;

import dev.trefoil.lang.types.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reports the digits that a long or a decimal loses where it silently becomes a number. */
public final class NumberConversions {
  private NumberConversions() {}

  /**
   * Whether a number can hold the value. {@code Long.MAX_VALUE} survives the round trip only
   * because the cast saturates.
   */
  static boolean isExact(long value) {
    return (long) (double) value == value && value != Long.MAX_VALUE;
  }

  /** As {@link Values#widen}. */
  public static @Nullable Object widen(@Nullable Object value, Type type, CallSite site) {
    Object wide = Values.widen(value, type);
    if (wide instanceof Double number) {
      checkNumber(value, number, site);
    }
    return wide;
  }

  /** Compares a value, or each item of a container, with what it was converted to. */
  public static void check(@Nullable Object before, @Nullable Object after, CallSite site) {
    if (after instanceof Double number) {
      checkNumber(before, number, site);
    } else if (before instanceof List<?> from && after instanceof List<?> to) {
      for (int i = 0; i < from.size(); i++) {
        check(from.get(i), to.get(i), site);
      }
    } else if (before instanceof Map<?, ?> from && after instanceof Map<?, ?> to) {
      from.forEach((key, value) -> check(value, to.get(key), site));
    }
  }

  private static void checkNumber(@Nullable Object before, double after, CallSite site) {
    if (before instanceof Long whole && !isExact(whole)) {
      site.lost(Loss.rounded(whole, after));
    } else if (before instanceof BigDecimal decimal && decimal.compareTo(Decimals.of(after)) != 0) {
      site.lost(Loss.rounded(decimal, after));
    }
  }
}
