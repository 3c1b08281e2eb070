package dev.trefoil.lang.library.containers;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Variants;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The order of a list's items. A cast does not look inside a list, so even a typed one may hold
 * items that cannot be compared.
 */
public final class Ordering {
  /**
   * Most lists in a record are this short, and for them the JDK's sort costs more to set up than to
   * run.
   */
  private static final int SHORT = 8;

  private Ordering() {}

  /** Compares two values of one ordered type. Null comes after everything else. */
  public static int compare(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return Boolean.compare(a == null, b == null);
    }
    if (a.getClass() != b.getClass() || !(a instanceof Comparable)) {
      throw new CtlError("cannot compare " + described(a) + " with " + described(b));
    }
    return ((Comparable<Object>) a).compareTo(b);
  }

  /** Sorts in place. A list that cannot be sorted is left as it was. */
  static <T> void sort(List<T> list) {
    if (list.size() < 2) {
      return;
    }
    // A sort that fails half-way can leave some items twice and others not at all.
    Object[] items = list.toArray();
    if (items.length > SHORT) {
      Arrays.sort(items, Ordering::compare);
    } else {
      insertionSort(items);
    }
    for (int i = 0; i < items.length; i++) {
      list.set(i, (T) items[i]);
    }
  }

  private static void insertionSort(Object[] items) {
    for (int i = 1; i < items.length; i++) {
      Object item = items[i];
      int at = i;
      for (; at > 0 && compare(item, items[at - 1]) < 0; at--) {
        items[at] = items[at - 1];
      }
      items[at] = item;
    }
  }

  private static String described(Object value) {
    return "the " + Variants.typeOf(value) + " " + Display.quoted(value);
  }
}
