package dev.trefoil.pipeline.steps.groups;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The running state of one aggregate function for one group. Its result does not depend on how the
 * records were divided among units.
 */
interface Accumulator {
  void add(CtlRecord record, int field);

  /** Its state so far, as a CTL value that can be shuffled. */
  @Nullable Object partial();

  /** Takes in the partial result of later records. */
  void merge(@Nullable Object partial);

  /** The final value. It throws a {@link CtlError} if there is none, as on an overflow. */
  @Nullable Object result();

  /** Counts records. */
  final class Count implements Accumulator {
    private long count;

    @Override
    public void add(CtlRecord record, int field) {
      count++;
    }

    @Override
    public Object partial() {
      return count;
    }

    @Override
    public void merge(@Nullable Object partial) {
      count += (Long) requireNonNull(partial);
    }

    @Override
    public Object result() {
      return count;
    }
  }

  /** Keeps the first of the least or the greatest values, in the order of Sort. */
  final class Extreme implements Accumulator {
    private final int direction;
    private @Nullable Object best;

    Extreme(int direction, @Nullable Object start) {
      this.direction = direction;
      this.best = start;
    }

    @Override
    public void add(CtlRecord record, int field) {
      merge(record.get(field));
    }

    @Override
    public @Nullable Object partial() {
      return best;
    }

    @Override
    public void merge(@Nullable Object value) {
      if (value != null && (best == null || Integer.signum(compare(value, best)) == direction)) {
        best = value;
      }
    }

    private static int compare(Object a, Object b) {
      if (a instanceof String first && b instanceof String second) {
        int at = 0;
        int common = Math.min(first.length(), second.length());
        while (at < common && first.charAt(at) == second.charAt(at)) {
          at++;
        }
        return at == common
            ? first.length() - second.length()
            : first.codePointAt(at) - second.codePointAt(at);
      }
      return ((Comparable<Object>) a).compareTo(b);
    }

    @Override
    public @Nullable Object result() {
      return best;
    }
  }

  /** Makes a list of values, or joins lists. */
  final class Items implements Accumulator {
    private final boolean joins;
    private final List<@Nullable Object> items = new ArrayList<>();

    Items(boolean joins) {
      this.joins = joins;
    }

    @Override
    public void add(CtlRecord record, int field) {
      Object value = Values.copy(record.get(field));
      if (joins) {
        merge(value);
      } else {
        items.add(value);
      }
    }

    @Override
    public Object partial() {
      return items;
    }

    @Override
    public void merge(@Nullable Object partial) {
      if (partial != null) {
        items.addAll((List<?>) partial);
      }
    }

    @Override
    public Object result() {
      return items;
    }
  }
}
