package dev.trefoil.lang.library.extensions.functional;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.api.Lambda1;
import dev.trefoil.lang.api.Lambda2;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions that read items to reach one result. */
public final class FoldFunctions {
  private FoldFunctions() {}

  @CtlFunction(
      "Combines the seed with the first item, that result with the second, and so on; with no"
          + " items, it gives the seed. A seed such as `0`, `[]` or `{}` takes the narrowest type"
          + " that suits the function. A lambda may add to a list or a map that it builds up, with"
          + " `append`, `+` or `+=`, and no copy is made for each item.")
  @Example(code = "[1.50D, 2.25D].fold(0, (total, price) -> total + price)", gives = "3.75")
  @Example(code = "[3, 4].fold([], (labels, n) -> append(labels, \"#\" + n))", gives = "[#3, #4]")
  public static <T, A> @Nullable A fold(
      List<T> items, @Nullable A seed, Lambda2<A, T, A> function) {
    return folded(ItemSources.of(items), seed, function);
  }

  @CtlFunction
  public static <T, A> @Nullable A fold(
      CtlStream<T> items, @Nullable A seed, Lambda2<A, T, A> function) {
    return folded(items.claim(), seed, function);
  }

  private static <T, A> @Nullable A folded(
      ItemSource<T> items, @Nullable A seed, Lambda2<A, T, A> function) {
    try {
      return combined(Values.copy(seed), items, function);
    } finally {
      items.close();
    }
  }

  @CtlFunction("As `fold`, with the first item as the seed. With no items, it gives null.")
  @Example(code = "[31, 7, 18].reduce((a, b) -> a - b)", gives = "6")
  public static <T> @Nullable T reduce(List<T> items, Lambda2<T, T, T> function) {
    return reduced(ItemSources.of(items), function);
  }

  @CtlFunction
  public static <T> @Nullable T reduce(CtlStream<T> items, Lambda2<T, T, T> function) {
    return reduced(items.claim(), function);
  }

  private static <T> @Nullable T reduced(ItemSource<T> items, Lambda2<T, T, T> function) {
    try {
      return items.advance() ? combined(items.current, items, function) : null;
    } finally {
      items.close();
    }
  }

  /**
   * A total that comes back as it went in is not copied, which keeps appending linear. A closure
   * may have captured it, though, so it is copied once at the end.
   */
  private static <T, A> @Nullable A combined(
      @Nullable A start, ItemSource<T> items, Lambda2<A, T, A> function) {
    A total = start;
    while (items.advance()) {
      A next = function.call(total, items.current);
      total = next == total ? next : Values.copy(next);
    }
    return Values.copy(total);
  }

  @CtlFunction(
      "Whether the condition is true for every item; true if there are none. It stops at the first"
          + " item that settles the answer.")
  @Example(code = "[31, 7, 18].all(height -> height > 10)", gives = "false")
  public static <T> boolean all(List<T> items, Lambda1<T, Boolean> condition) {
    return ItemSources.readWhile(
        ItemSources.of(items), item -> ItemSources.passes(item, condition));
  }

  @CtlFunction
  public static <T> boolean all(CtlStream<T> items, Lambda1<T, Boolean> condition) {
    return ItemSources.readWhile(items.claim(), item -> ItemSources.passes(item, condition));
  }

  @CtlFunction(
      "Whether the condition is true for some item; false if there are none. It stops at the first"
          + " item that settles the answer.")
  @Example(code = "[31, 7, 18].any(height -> height < 10)", gives = "true")
  public static <T> boolean any(List<T> items, Lambda1<T, Boolean> condition) {
    return !ItemSources.readWhile(
        ItemSources.of(items), item -> !ItemSources.passes(item, condition));
  }

  @CtlFunction
  public static <T> boolean any(CtlStream<T> items, Lambda1<T, Boolean> condition) {
    return !ItemSources.readWhile(items.claim(), item -> !ItemSources.passes(item, condition));
  }

  @CtlFunction("Calls the function with a copy of each item, and drops whatever it gives.")
  @Example(code = "string text; [4, 5].forEach(n -> text += n); text", gives = "45")
  public static <T> void forEach(List<T> items, Lambda1<T, Void> action) {
    ItemSources.read(ItemSources.of(items), action::call);
  }

  @CtlFunction
  public static <T> void forEach(CtlStream<T> items, Lambda1<T, Void> action) {
    ItemSources.read(items.claim(), action::call);
  }
}
