package dev.trefoil.lang.library.extensions.functional;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.api.Lambda1;
import dev.trefoil.lang.api.Lambda2;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.runtime.Values;
import java.util.List;
import java.util.function.Function;

/** Functions that make new items out of old ones. */
public final class TransformFunctions {
  private TransformFunctions() {}

  @CtlFunction(
      "A new list of what the function gives for each item. Like all the functions that take a"
          + " lambda, it hands over copies of the items, null ones too, and fails on a null list.")
  @Example(code = "[\"oak\", \"birch\"].map(name -> length(name))", gives = "[3, 5]")
  public static <T, R> List<R> map(List<T> items, Lambda1<T, R> function) {
    return ItemSources.gather(mapped(ItemSources.of(items), function));
  }

  @CtlFunction("Calls the function for each item only when that item is read.")
  @Example(code = "toStream([5, 0]).map(n -> 10 / n).take(1).toList()", gives = "[2]")
  public static <T, R> CtlStream<R> map(CtlStream<T> items, Lambda1<T, R> function) {
    return new CtlStream<>(mapped(items.claim(), function));
  }

  private static <T, R> ItemSource<R> mapped(ItemSource<T> items, Lambda1<T, R> function) {
    return new StreamOperator<T, R>(items) {
      @Override
      boolean step() {
        return input.advance() && give(Values.copy(function.call(input.current)));
      }
    };
  }

  @CtlFunction(
      "Joins the lists or streams that the function gives for each item. A null one adds nothing.")
  @Example(code = "[2, 3].flatMap(n -> 1..n)", gives = "[1, 2, 1, 2, 3]")
  public static <T, R> List<R> flatMap(List<T> items, Lambda1<T, List<R>> function) {
    return ItemSources.gather(new Joined<>(ItemSources.of(items), function, ItemSources::snapshot));
  }

  @CtlFunction
  public static <T, R> CtlStream<R> flatMap(CtlStream<T> items, Lambda1<T, List<R>> function) {
    return new CtlStream<>(new Joined<>(items.claim(), function, ItemSources::snapshot));
  }

  @CtlFunction(name = "flatMap")
  public static <T, R> List<R> flatMapStreams(List<T> items, Lambda1<T, CtlStream<R>> function) {
    return ItemSources.gather(new Joined<>(ItemSources.of(items), function, CtlStream::claim));
  }

  @CtlFunction(name = "flatMap")
  public static <T, R> CtlStream<R> flatMapStreams(
      CtlStream<T> items, Lambda1<T, CtlStream<R>> function) {
    return new CtlStream<>(new Joined<>(items.claim(), function, CtlStream::claim));
  }

  /** The items of one part after another, where a part is a list or a stream. */
  private static final class Joined<T, P, R> extends StreamOperator<T, R> {
    private final Lambda1<T, P> function;
    private final Function<P, ItemSource<R>> opener;
    private ItemSource<R> part = ItemSources.of(List.of());

    Joined(ItemSource<T> items, Lambda1<T, P> function, Function<P, ItemSource<R>> opener) {
      super(items);
      this.function = function;
      this.opener = opener;
    }

    @Override
    boolean step() {
      while (!part.advance()) {
        part.close();
        part = ItemSources.of(List.of());
        if (!input.advance()) {
          return false;
        }
        P next = function.call(input.current);
        if (next != null) {
          part = opener.apply(next);
        }
      }
      return give(part.current);
    }

    @Override
    void release() {
      try {
        part.close();
      } finally {
        input.close();
      }
    }
  }

  @CtlFunction(
      "What the function gives for the first items of both, for the second items, and so on, until"
          + " the shorter one ends. The result is a stream if either of them is.")
  @Example(
      code = "zipWith([\"oak\", \"elm\"], [31, 18, 7], (name, height) -> name + height)",
      gives = "[oak31, elm18]")
  public static <A, B, R> List<R> zipWith(
      List<A> first, List<B> second, Lambda2<A, B, R> function) {
    return ItemSources.gather(zipped(ItemSources.of(first), ItemSources.of(second), function));
  }

  @CtlFunction
  public static <A, B, R> CtlStream<R> zipWith(
      CtlStream<A> first, CtlStream<B> second, Lambda2<A, B, R> function) {
    return new CtlStream<>(zipped(first.claim(), second.claim(), function));
  }

  @CtlFunction
  public static <A, B, R> CtlStream<R> zipWith(
      CtlStream<A> first, List<B> second, Lambda2<A, B, R> function) {
    return new CtlStream<>(zipped(first.claim(), ItemSources.snapshot(second), function));
  }

  @CtlFunction
  public static <A, B, R> CtlStream<R> zipWith(
      List<A> first, CtlStream<B> second, Lambda2<A, B, R> function) {
    return new CtlStream<>(zipped(ItemSources.snapshot(first), second.claim(), function));
  }

  private static <A, B, R> ItemSource<R> zipped(
      ItemSource<A> first, ItemSource<B> second, Lambda2<A, B, R> function) {
    return new StreamOperator<A, R>(first) {
      @Override
      boolean step() {
        return input.advance()
            && second.advance()
            && give(Values.copy(function.call(input.current, second.current)));
      }

      @Override
      void release() {
        try {
          input.close();
        } finally {
          second.close();
        }
      }
    };
  }
}
