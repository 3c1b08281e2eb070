package dev.trefoil.lang.runtime;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A list of evenly spaced whole numbers, which stores no items until something changes it. */
public final class RangeList<T> extends AbstractList<T> implements RandomAccess {
  private final long first;
  private final long step;
  private final int count;
  private final LongFunction<T> box;
  private @Nullable List<T> changed;

  private RangeList(long first, long last, long step, LongFunction<T> box) {
    if (step == 0) {
      throw new CtlError("the step of a range cannot be zero");
    }
    boolean empty = step > 0 ? last < first : last > first;
    long steps = Long.divideUnsigned(step > 0 ? last - first : first - last, Math.abs(step));
    if (!empty && Long.compareUnsigned(steps, Integer.MAX_VALUE) >= 0) {
      throw new CtlError(
          "the range from " + first + " to " + last + " is longer than a list can be");
    }
    this.first = first;
    this.step = step;
    this.count = empty ? 0 : (int) steps + 1;
    this.box = box;
  }

  /** From {@code first} in steps, as far as {@code last} and including it. */
  public static List<Integer> integers(int first, int last, int step) {
    return new RangeList<>(first, last, step, value -> (int) value);
  }

  public static List<Long> longs(long first, long last, long step) {
    return new RangeList<>(first, last, step, value -> value);
  }

  /** The operators {@code ..} and {@code ..<}. */
  public static List<Integer> between(int first, int end, boolean inclusive) {
    return inclusive || end > first
        ? integers(first, inclusive ? end : end - 1, 1)
        : new ArrayList<>();
  }

  public static List<Long> between(long first, long end, boolean inclusive) {
    return inclusive || end > first
        ? longs(first, inclusive ? end : end - 1, 1)
        : new ArrayList<>();
  }

  @Override
  public T get(int index) {
    return changed != null
        ? changed.get(index)
        : box.apply(first + step * Objects.checkIndex(index, count));
  }

  @Override
  public int size() {
    return changed != null ? changed.size() : count;
  }

  @Override
  public T set(int index, T item) {
    return stored().set(index, item);
  }

  @Override
  public void add(int index, T item) {
    modCount++;
    stored().add(index, item);
  }

  @Override
  public T remove(int index) {
    modCount++;
    return stored().remove(index);
  }

  @Override
  public void clear() {
    modCount++;
    changed = new ArrayList<>();
  }

  private List<T> stored() {
    if (changed == null) {
      changed = new ArrayList<>(this);
    }
    return changed;
  }
}
