package dev.trefoil.lang.library.extensions.functional;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.Values;
import java.util.List;

/** Functions that turn streams into lists, and lists into streams. */
public final class StreamFunctions {
  private StreamFunctions() {}

  @CtlFunction("Reads the rest of a stream into a list.")
  @Example(code = "toStream([4, 5, 6]).drop(1).toList()", gives = "[5, 6]")
  @Example(
      code = "stream[integer] s = toStream([4]); s.toList(); s.toList()",
      fails = "read already")
  public static <T> List<T> toList(CtlStream<T> items) {
    return ItemSources.gather(items.claim());
  }

  @CtlFunction("A copy of the list, so that a chain can end in `toList()` whatever it starts from.")
  public static <T> List<T> toList(List<T> items) {
    return Values.copyOfList(items);
  }

  @CtlFunction("A stream of the items that the list has now. That of a range takes no room.")
  @Example(code = "toStream(1..1000).filter(n -> n % 7 == 0).take(2).toList()", gives = "[7, 14]")
  public static <T> CtlStream<T> toStream(List<T> items) {
    return new CtlStream<>(ItemSources.snapshot(items));
  }
}
