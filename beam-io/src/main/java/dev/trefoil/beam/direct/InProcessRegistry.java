package dev.trefoil.beam.direct;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Objects that stay in this JVM while the DirectRunner handles their numbers. It copies every value
 * of a GroupByKey whenever another arrives, and every DoFn for each bundle, by encoding them.
 */
final class InProcessRegistry {
  private final List<Serializable> objects = new ArrayList<>();
  private final IdentityHashMap<Serializable, Integer> numbers = new IdentityHashMap<>();

  synchronized int numberOf(Serializable object) {
    Integer known = numbers.putIfAbsent(object, objects.size());
    if (known != null) {
      return known;
    }
    objects.add(object);
    return objects.size() - 1;
  }

  synchronized Serializable get(int number) {
    return objects.get(number);
  }
}
