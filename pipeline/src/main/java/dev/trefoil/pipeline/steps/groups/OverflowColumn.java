package dev.trefoil.pipeline.steps.groups;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An object for each of the few groups that outgrow their primitives. Until then it is empty. */
final class OverflowColumn<T> {
  private @Nullable Object[] values = {};

  @Nullable T get(int group) {
    return group < values.length ? (T) values[group] : null;
  }

  /** Returns how many bytes the column itself has grown by. */
  long set(int group, @Nullable T value) {
    int before = values.length;
    if (group >= before && value != null) {
      values = Arrays.copyOf(values, group + group / 2 + 1);
    }
    if (group < values.length) {
      values[group] = value;
    }
    return (long) Long.BYTES * (values.length - before);
  }
}
