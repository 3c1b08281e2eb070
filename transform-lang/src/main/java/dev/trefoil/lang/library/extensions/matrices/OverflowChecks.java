package dev.trefoil.lang.library.extensions.matrices;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Loss;
import java.util.List;

/** Reports a result that is not finite although all its operands are. */
final class OverflowChecks {
  private OverflowChecks() {}

  static double checked(
      CallSite site, String what, double result, List<? extends List<? extends Number>> operands) {
    if (!Double.isFinite(result)
        && operands.stream()
            .flatMap(List::stream)
            .allMatch(item -> Double.isFinite(item.doubleValue()))) {
      site.lost(Loss.infinite(() -> what, result));
    }
    return result;
  }
}
