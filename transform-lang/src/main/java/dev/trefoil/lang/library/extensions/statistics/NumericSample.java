package dev.trefoil.lang.library.extensions.statistics;

import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.runtime.Variants;
import java.util.List;
import java.util.function.Consumer;

/** The items of a list or a stream that are not null, for one pass. */
interface NumericSample<T> {
  /** Visits each value, and says how many there were. */
  long each(Consumer<? super T> visitor);

  static <T> NumericSample<T> of(List<T> list) {
    return visitor -> {
      long count = 0;
      for (T item : list) {
        if (item != null) {
          visitor.accept(item);
          count++;
        }
      }
      return count;
    };
  }

  static <T> NumericSample<T> of(CtlStream<T> stream) {
    return visitor -> {
      ItemSource<T> items = stream.claim();
      long count = 0;
      try {
        while (items.advance()) {
          if (items.current != null) {
            visitor.accept(items.current);
            count++;
          }
        }
      } finally {
        items.close();
      }
      return count;
    };
  }

  /** The value of an integer or a long. A cast can leave anything in a list of those. */
  static long whole(Number value) {
    if (value instanceof Integer || value instanceof Long) {
      return value.longValue();
    }
    throw Variants.mismatch("a whole number", value);
  }
}
