package dev.trefoil.lang.library.extensions.functional;

import dev.trefoil.lang.api.Lambda1;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.runtime.RangeList;
import dev.trefoil.lang.runtime.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads lists and streams alike, so that each function is written once, for an item source. */
final class ItemSources {
  private ItemSources() {}

  /** Copies of a list's items, each made when it is reached. */
  static <T> ItemSource<T> of(List<T> list) {
    return new ItemSource<>() {
      private final int length = list.size();
      private int next;

      @Override
      public boolean advance() {
        if (list.size() != length) {
          throw new CtlError("the list changed its length while its items were being read");
        }
        if (next == length) {
          return false;
        }
        current = Values.copy(list.get(next++));
        return true;
      }
    };
  }

  /** As {@link #of}, for a reader that outlives the call: later changes to the list do not show. */
  static <T> ItemSource<T> snapshot(List<T> list) {
    return of(
        list instanceof RangeList
            ? (List<T>) RangeFunctions.copy((List<Number>) list)
            : Values.copyOfList(list));
  }

  /** Reads until the reader says false, closes the source, and says whether all was accepted. */
  static <T> boolean readWhile(ItemSource<T> items, Predicate<T> reader) {
    try {
      while (items.advance()) {
        if (!reader.test(items.current)) {
          return false;
        }
      }
      return true;
    } finally {
      items.close();
    }
  }

  static <T> void read(ItemSource<T> items, Consumer<T> reader) {
    readWhile(
        items,
        item -> {
          reader.accept(item);
          return true;
        });
  }

  static <T> List<T> gather(ItemSource<T> items) {
    List<T> list = new ArrayList<>();
    try {
      while (items.advance()) {
        list.add(items.current);
      }
    } finally {
      items.close();
    }
    return list;
  }

  /** Asks a condition about a copy of the item, since a lambda may change its parameter. */
  static <T> boolean passes(@Nullable T item, Lambda1<T, Boolean> condition) {
    Boolean answer = condition.call(Values.copy(item));
    if (answer == null) {
      throw new CtlError(
          "the condition is null for the item "
              + Display.quoted(item)
              + ", but it must be true or false");
    }
    return answer;
  }
}
