package dev.trefoil.lang.runtime;

import java.util.List;

/** Parts of lists and strings: {@code xs[1..2]}, and {@code [a, b] = xs}. */
public final class SliceOperators {
  private SliceOperators() {}

  public static <T> List<T> slice(List<T> list, int from, int to, boolean inclusive) {
    return Values.copyOfList(list.subList(from, end(from, to, inclusive, list.size(), "a list")));
  }

  public static String slice(String text, int from, int to, boolean inclusive) {
    return text.substring(from, end(from, to, inclusive, text.length(), "a string"));
  }

  private static int end(int from, int to, boolean inclusive, int length, String kind) {
    long end = inclusive ? to + 1L : to;
    if (from < 0 || end < from || end > length) {
      String slice = "the slice " + from + (inclusive ? ".." : "..<") + to;
      throw new CtlError(
          slice
              + (end < from
                  ? " ends before it starts"
                  : " is outside " + kind + " of length " + length));
    }
    return (int) end;
  }

  /** A copy of a list that is to fill exactly {@code count} places. */
  public static List<?> unpack(Object value, int count) {
    List<?> list = Variants.list(value);
    if (list.size() != count) {
      throw new CtlError(
          "cannot unpack "
              + Display.quoted(list)
              + " into "
              + count
              + " places: its length is "
              + list.size());
    }
    return Values.copyOfList(list);
  }
}
