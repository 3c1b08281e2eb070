package dev.trefoil.lang.library.extensions.statistics;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Variants;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How often each value occurs. */
public final class FrequencyFunctions {
  private FrequencyFunctions() {}

  @CtlFunction(
      "Counts how often each value of a list or a stream occurs, in first-seen order. Nulls are"
          + " skipped. Values that are `==`, such as `1.5D` and `1.50D`, count as the first of them.")
  @Example(code = "frequency([404, 200, null, 404])", gives = "{404=2, 200=1}")
  public static <T extends Comparable<T>> Map<T, Integer> frequency(List<T> values) {
    return count(NumericSample.of(values));
  }

  @CtlFunction
  public static <T extends Comparable<T>> Map<T, Integer> frequency(CtlStream<T> values) {
    return count(NumericSample.of(values));
  }

  @CtlFunction(name = "frequency", value = "Each value must be one that can be the key of a map.")
  public static Map<Object, Integer> frequencyOfVariants(List<Object> values) {
    return count(NumericSample.of(values));
  }

  @CtlFunction(name = "frequency")
  public static Map<Object, Integer> frequencyOfVariants(CtlStream<Object> values) {
    return count(NumericSample.of(values));
  }

  private static <T> Map<T, Integer> count(NumericSample<T> values) {
    Map<T, Integer> counts = new LinkedHashMap<>();
    Map<Object, T> firstSpellings = new HashMap<>();
    values.each(
        value -> {
          Object plain = Variants.key(value);
          T key = value;
          if (plain instanceof BigDecimal decimal) {
            key = firstSpellings.computeIfAbsent(decimal.stripTrailingZeros(), unused -> value);
          } else if (plain instanceof Double number && number == 0) {
            key = firstSpellings.computeIfAbsent(0.0, unused -> value);
          }
          if (counts.merge(key, 1, Integer::sum) < 0) {
            throw new CtlError(
                Display.quoted(key) + " occurs more often than an integer can count");
          }
        });
    return counts;
  }
}
