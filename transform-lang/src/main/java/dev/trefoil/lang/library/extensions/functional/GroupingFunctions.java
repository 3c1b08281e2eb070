package dev.trefoil.lang.library.extensions.functional;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.api.Lambda1;
import dev.trefoil.lang.library.containers.Ordering;
import dev.trefoil.lang.library.extensions.sets.EqualityKey;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.runtime.Variants;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Functions that put items into groups, or in order. */
public final class GroupingFunctions {
  private GroupingFunctions() {}

  @CtlFunction("A list of two lists: what `takeWhile` gives, and what `dropWhile` gives.")
  @Example(code = "[2, 4, 5, 6].splitWith(n -> n % 2 == 0)", gives = "[[2, 4], [5, 6]]")
  public static <T> List<List<T>> splitWith(List<T> items, Lambda1<T, Boolean> condition) {
    return split(ItemSources.of(items), condition);
  }

  @CtlFunction("Reads the whole stream.")
  public static <T> List<List<T>> splitWith(CtlStream<T> items, Lambda1<T, Boolean> condition) {
    return split(items.claim(), condition);
  }

  private static <T> List<List<T>> split(ItemSource<T> items, Lambda1<T, Boolean> condition) {
    List<T> front = new ArrayList<>();
    List<T> back = new ArrayList<>();
    ItemSources.read(
        items,
        item -> (back.isEmpty() && ItemSources.passes(item, condition) ? front : back).add(item));
    return new ArrayList<>(List.of(front, back));
  }

  @CtlFunction("The items in lists of a size, which must be 1 or more. The last may be shorter.")
  @Example(code = "(1..7).chunk(3)", gives = "[[1, 2, 3], [4, 5, 6], [7]]")
  @Example(code = "(1..7).chunk(0)", fails = "at least 1")
  public static <T> List<List<T>> chunk(List<T> items, int size) {
    requireSize("chunk", size);
    return ItemSources.gather(chunks(ItemSources.of(items), size));
  }

  @CtlFunction
  public static <T> CtlStream<List<T>> chunk(CtlStream<T> items, int size) {
    requireSize("chunk", size);
    return new CtlStream<>(chunks(items.claim(), size));
  }

  private static <T> ItemSource<List<T>> chunks(ItemSource<T> items, int size) {
    return new StreamOperator<T, List<T>>(items) {
      /** Outlives a step, so that a failure that is caught loses no item before it. */
      private List<T> chunk = new ArrayList<>();

      @Override
      boolean step() {
        if (!fill(chunk, input, size) && chunk.isEmpty()) {
          return false;
        }
        current = chunk;
        chunk = new ArrayList<>();
        return true;
      }
    };
  }

  @CtlFunction(
      "Every run of neighbouring items of a size, which must be 1 or more. There is none if there"
          + " are fewer items.")
  @Example(code = "(1..4).window(3)", gives = "[[1, 2, 3], [2, 3, 4]]")
  public static <T> List<List<T>> window(List<T> items, int size) {
    requireSize("window", size);
    return ItemSources.gather(windows(ItemSources.of(items), size));
  }

  @CtlFunction
  public static <T> CtlStream<List<T>> window(CtlStream<T> items, int size) {
    requireSize("window", size);
    return new CtlStream<>(windows(items.claim(), size));
  }

  private static <T> ItemSource<List<T>> windows(ItemSource<T> items, int size) {
    return new StreamOperator<T, List<T>>(items) {
      private final List<T> window = new ArrayList<>();

      @Override
      boolean step() {
        if (!fill(window, input, size)) {
          return false;
        }
        current = Values.copyOfList(window);
        window.remove(0);
        return true;
      }
    };
  }

  /** Adds items until the list has a size, and says whether there were enough. */
  private static <T> boolean fill(List<T> list, ItemSource<T> items, int size) {
    while (list.size() < size && items.advance()) {
      list.add(items.current);
    }
    return list.size() == size;
  }

  private static void requireSize(String kind, int size) {
    if (size < 1) {
      throw new CtlError("the size of a " + kind + " must be at least 1, but it is " + size);
    }
  }

  @CtlFunction(
      "A map from each key to the items that have it, both in first-seen order. Keys are equal as"
          + " for `==`, and null is a key like any other.")
  @Example(code = "(1..5).groupBy(n -> n % 2 == 0)", gives = "{false=[1, 3, 5], true=[2, 4]}")
  public static <T, K extends Comparable<K>> Map<K, List<T>> groupBy(
      List<T> items, Lambda1<T, K> key) {
    return groups(ItemSources.of(items), key);
  }

  @CtlFunction("Reads the whole stream.")
  public static <T, K extends Comparable<K>> Map<K, List<T>> groupBy(
      CtlStream<T> items, Lambda1<T, K> key) {
    return groups(items.claim(), key);
  }

  private static <T, K> Map<K, List<T>> groups(ItemSource<T> items, Lambda1<T, K> keyOf) {
    Map<K, List<T>> groups = new LinkedHashMap<>();
    // A map tells 1.0D from 1.00D, so each key is first replaced by the earliest that equals it.
    Map<EqualityKey, K> earliest = new HashMap<>();
    ItemSources.read(
        items,
        item -> {
          K given = (K) Variants.key(keyOf.call(Values.copy(item)));
          K key = earliest.computeIfAbsent(new EqualityKey(given), unseen -> given);
          groups.computeIfAbsent(key, unseen -> new ArrayList<>()).add(item);
        });
    return groups;
  }

  @CtlFunction(
      "The items in the order of their keys, smallest first and nulls last, as for `sort`. Items"
          + " with equal keys keep their order. Each key is worked out once.")
  @Example(
      code = "[\"birch\", \"oak\", \"elm\"].sortBy(name -> length(name))",
      gives = "[oak, elm, birch]")
  public static <T, K extends Comparable<K>> List<T> sortBy(List<T> items, Lambda1<T, K> key) {
    return ItemSources.gather(sorted(ItemSources.of(items), key));
  }

  @CtlFunction("Reads and holds the whole stream when the first item is asked for.")
  public static <T, K extends Comparable<K>> CtlStream<T> sortBy(
      CtlStream<T> items, Lambda1<T, K> key) {
    return new CtlStream<>(sorted(items.claim(), key));
  }

  private record Keyed<T>(@Nullable Object key, @Nullable T item) {}

  private static <T, K> ItemSource<T> sorted(ItemSource<T> items, Lambda1<T, K> keyOf) {
    return new StreamOperator<T, T>(items) {
      private final List<Keyed<T>> keyed = new ArrayList<>();
      private int next;

      @Override
      boolean step() {
        if (next == 0) {
          while (input.advance()) {
            Object key = Variants.key(keyOf.call(Values.copy(input.current)));
            keyed.add(new Keyed<>(key, input.current));
          }
          keyed.sort((a, b) -> Ordering.compare(a.key(), b.key()));
        }
        return next < keyed.size() && give(keyed.get(next++).item());
      }
    };
  }
}
