package dev.trefoil.lang.library.extensions.functional;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.api.Lambda1;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions that keep some items and leave out the others. */
public final class SelectionFunctions {
  private SelectionFunctions() {}

  @CtlFunction("The items for which the condition is true. A condition that gives null fails.")
  @Example(code = "[31, 7, 18].filter(height -> height > 10)", gives = "[31, 18]")
  public static <T> List<T> filter(List<T> items, Lambda1<T, Boolean> condition) {
    return ItemSources.gather(passing(ItemSources.of(items), condition));
  }

  @CtlFunction
  public static <T> CtlStream<T> filter(CtlStream<T> items, Lambda1<T, Boolean> condition) {
    return new CtlStream<>(passing(items.claim(), condition));
  }

  private static <T> ItemSource<T> passing(ItemSource<T> items, Lambda1<T, Boolean> condition) {
    return new StreamOperator<T, T>(items) {
      @Override
      boolean step() {
        while (input.advance()) {
          if (ItemSources.passes(input.current, condition)) {
            return give(input.current);
          }
        }
        return false;
      }
    };
  }

  @CtlFunction("The first item for which the condition is true, or null if there is none.")
  @Example(code = "[\"oak\", \"birch\", \"alder\"].findFirst(s -> length(s) > 3)", gives = "birch")
  public static <T> @Nullable T findFirst(List<T> items, Lambda1<T, Boolean> condition) {
    return first(passing(ItemSources.of(items), condition));
  }

  @CtlFunction("Reads the stream no further than that item, and closes it.")
  public static <T> @Nullable T findFirst(CtlStream<T> items, Lambda1<T, Boolean> condition) {
    return first(passing(items.claim(), condition));
  }

  private static <T> @Nullable T first(ItemSource<T> items) {
    try {
      return items.advance() ? items.current : null;
    } finally {
      items.close();
    }
  }

  @CtlFunction("The first items, or all of them if there are fewer. A negative count fails.")
  @Example(code = "[4, 5, 6].take(2)", gives = "[4, 5]")
  @Example(code = "[4, 5, 6].take(-1)", fails = "cannot take -1 items")
  public static <T> List<T> take(List<T> items, long count) {
    requireCount("take", count);
    return Values.copyOfList(items.subList(0, (int) Math.min(count, items.size())));
  }

  @CtlFunction("Reads the stream no further than the last of them, and closes it.")
  public static <T> CtlStream<T> take(CtlStream<T> items, long count) {
    requireCount("take", count);
    return new CtlStream<>(
        new StreamOperator<T, T>(items.claim()) {
          private long left = count;

          @Override
          boolean step() {
            if (left == 0 || !input.advance()) {
              return false;
            }
            current = input.current;
            if (--left == 0) {
              close();
            }
            return true;
          }
        });
  }

  @CtlFunction("All but the first items; none if there are fewer. A negative count fails.")
  @Example(code = "[4, 5, 6].drop(2)", gives = "[6]")
  public static <T> List<T> drop(List<T> items, long count) {
    requireCount("drop", count);
    return Values.copyOfList(items.subList((int) Math.min(count, items.size()), items.size()));
  }

  @CtlFunction
  public static <T> CtlStream<T> drop(CtlStream<T> items, long count) {
    requireCount("drop", count);
    return new CtlStream<>(
        new StreamOperator<T, T>(items.claim()) {
          private long left = count;

          @Override
          boolean step() {
            while (input.advance()) {
              if (left == 0) {
                return give(input.current);
              }
              left--;
            }
            return false;
          }
        });
  }

  private static void requireCount(String action, long count) {
    if (count < 0) {
      throw new CtlError("cannot " + action + " " + count + " items: the count is negative");
    }
  }

  @CtlFunction("The items before the first one for which the condition is false.")
  @Example(code = "[2, 4, 5, 6].takeWhile(n -> n % 2 == 0)", gives = "[2, 4]")
  public static <T> List<T> takeWhile(List<T> items, Lambda1<T, Boolean> condition) {
    return ItemSources.gather(leading(ItemSources.of(items), condition));
  }

  @CtlFunction("Reads the stream no further than that item, and closes it.")
  public static <T> CtlStream<T> takeWhile(CtlStream<T> items, Lambda1<T, Boolean> condition) {
    return new CtlStream<>(leading(items.claim(), condition));
  }

  private static <T> ItemSource<T> leading(ItemSource<T> items, Lambda1<T, Boolean> condition) {
    return new StreamOperator<T, T>(items) {
      @Override
      boolean step() {
        return input.advance()
            && ItemSources.passes(input.current, condition)
            && give(input.current);
      }
    };
  }

  @CtlFunction("The items from the first one for which the condition is false.")
  @Example(code = "[2, 4, 5, 6].dropWhile(n -> n % 2 == 0)", gives = "[5, 6]")
  public static <T> List<T> dropWhile(List<T> items, Lambda1<T, Boolean> condition) {
    return ItemSources.gather(trailing(ItemSources.of(items), condition));
  }

  @CtlFunction
  public static <T> CtlStream<T> dropWhile(CtlStream<T> items, Lambda1<T, Boolean> condition) {
    return new CtlStream<>(trailing(items.claim(), condition));
  }

  private static <T> ItemSource<T> trailing(ItemSource<T> items, Lambda1<T, Boolean> condition) {
    return new StreamOperator<T, T>(items) {
      private boolean dropping = true;

      @Override
      boolean step() {
        while (input.advance()) {
          dropping = dropping && ItemSources.passes(input.current, condition);
          if (!dropping) {
            return give(input.current);
          }
        }
        return false;
      }
    };
  }
}
