package dev.trefoil.lang.library.containers;

import dev.trefoil.lang.api.Changed;
import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Operators;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.runtime.Variants;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Functions that measure, extend or shrink both lists and maps. */
public final class ContainerFunctions {
  private ContainerFunctions() {}

  @CtlFunction(
      "How many items a list has, entries a map, UTF-16 units a string, bytes a byte array or"
          + " fields a record. Only the top level counts. The length of null is 0.")
  @Example(code = "length([[1, 2, 3], [4]])", gives = "2")
  @Example(code = "integer[] none = null; length(none)", gives = "0")
  public static <T> int length(@Nullable List<T> list) {
    return list == null ? 0 : list.size();
  }

  @CtlFunction
  public static <K, V> int length(@Nullable Map<K, V> map) {
    return map == null ? 0 : map.size();
  }

  @CtlFunction("Fails if the variant holds a number, a boolean or a date.")
  @Example(code = "variant v = \"birch\"; length(v)", gives = "5")
  public static int length(@Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof String text) {
      return text.length();
    } else if (value instanceof byte[] bytes) {
      return bytes.length;
    } else if (value instanceof CtlRecord record) {
      return record.type().size();
    } else if (value instanceof List<?> list) {
      return list.size();
    } else if (value instanceof Map<?, ?> map) {
      return map.size();
    }
    throw Variants.mismatch("a list, a map, a string, bytes or a record", value);
  }

  @CtlFunction(
      "Whether a list, map or string has nothing in it. A null string is empty, but a null list,"
          + " map or variant fails.")
  @Example(code = "integer[] xs; isEmpty(xs)", gives = "true")
  @Example(code = "isEmpty({\"oak\" -> 0})", gives = "false")
  public static <T> boolean isEmpty(List<T> list) {
    return list.isEmpty();
  }

  @CtlFunction
  public static <K, V> boolean isEmpty(Map<K, V> map) {
    return map.isEmpty();
  }

  @CtlFunction("Fails unless the variant holds a list, a map or a string.")
  public static boolean isEmpty(Object value) {
    if (value instanceof String || value instanceof List || value instanceof Map) {
      return length(value) == 0;
    }
    throw Variants.mismatch("a list, a map or a string", value);
  }

  @CtlFunction("Takes everything out of a list or a map.")
  @Example(code = "integer[] xs = [4, 5]; clear(xs); xs", gives = "[]")
  public static <T> void clear(@Changed(wholly = true) List<T> list) {
    list.clear();
  }

  @CtlFunction
  public static <K, V> void clear(@Changed(wholly = true) Map<K, V> map) {
    map.clear();
  }

  /** Not a complete overwrite: the variant stays a list or a map, as it was before. */
  @CtlFunction("Fails unless the variant holds a list or a map.")
  public static void clear(@Changed Object container) {
    if (container instanceof List<?> list) {
      list.clear();
    } else {
      mapUnlessList(container).clear();
    }
  }

  @CtlFunction(
      "Takes the item at an index out of the list, and returns it. Fails if the list has no such"
          + " index.")
  @Example(code = "string[] xs = [\"oak\", \"elm\"]; remove(xs, 0) + xs", gives = "oak[elm]")
  public static <T> @Nullable T remove(@Changed List<T> list, int index) {
    return list.remove(Operators.checkedIndex(list, index));
  }

  @CtlFunction("Takes a key out of the map, and returns its value. A missing key gives null.")
  @Example(code = "remove({\"oak\" -> 31, \"elm\" -> 18}, \"elm\")", gives = "18")
  public static <K, V> @Nullable V remove(@Changed Map<K, V> map, @Nullable K key) {
    return map.remove(key);
  }

  @CtlFunction("Takes an index if the variant holds a list, and a key if it holds a map.")
  public static @Nullable Object remove(@Changed Object container, @Nullable Object key) {
    return container instanceof List<?> list
        ? list.remove(Variants.index(list, key))
        : mapUnlessList(container).remove(key);
  }

  @CtlFunction(
      "Adds copies of the source's items to the end of the target, and returns the target. A null"
          + " source adds nothing.")
  @Example(code = "appendAll([4, 5], [5, 6])", gives = "[4, 5, 5, 6]")
  public static <T> List<T> appendAll(@Changed List<T> target, @Nullable List<T> source) {
    return source == null ? target : copy(target, source);
  }

  @CtlFunction(
      "Adds only the keys that the target lacks; `copy` replaces the others too. A null source"
          + " fails.")
  @Example(
      code = "appendAll({\"oak\" -> 1}, {\"oak\" -> 7, \"elm\" -> 8})",
      gives = "{oak=1, elm=8}")
  public static <K, V> Map<K, V> appendAll(@Changed Map<K, V> target, Map<K, V> source) {
    for (Map.Entry<K, V> entry : source.entrySet()) {
      if (!target.containsKey(entry.getKey())) {
        target.put(entry.getKey(), Values.copy(entry.getValue()));
      }
    }
    return target;
  }

  @CtlFunction("Fails unless both variants hold lists, or both hold maps.")
  @Example(code = "variant v = [1]; appendAll(v, {\"oak\" -> 1})", fails = "expected a list")
  public static Object appendAll(@Changed Object target, Object source) {
    return target instanceof List
        ? copy(Variants.list(target), Variants.list(source))
        : appendAll(mapUnlessList(target), Values.copyOfMap(Variants.map(source)));
  }

  @CtlFunction(
      "Adds copies of the source's items to the end of the target, and returns the target. Fails"
          + " if either is null.")
  @Example(code = "copy([4, 5], [6])", gives = "[4, 5, 6]")
  public static <T> List<T> copy(@Changed List<T> target, List<T> source) {
    target.addAll(Values.copyOfList(source));
    return target;
  }

  @CtlFunction("A key that both maps have gets the source's value.")
  @Example(code = "copy({\"oak\" -> 1}, {\"oak\" -> 7, \"elm\" -> 8})", gives = "{oak=7, elm=8}")
  public static <K, V> Map<K, V> copy(@Changed Map<K, V> target, Map<K, V> source) {
    target.putAll(Values.copyOfMap(source));
    return target;
  }

  /** The map in a variant that could also have held a list, but does not. */
  static Map<@Nullable Object, @Nullable Object> mapUnlessList(Object container) {
    if (container instanceof Map) {
      return Variants.map(container);
    }
    throw Variants.mismatch("a list or a map", container);
  }
}
