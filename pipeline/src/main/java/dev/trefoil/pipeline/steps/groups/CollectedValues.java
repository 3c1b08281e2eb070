package dev.trefoil.pipeline.steps.groups;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.shuffle.Accumulator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a list of each group's values, or joins its lists. */
final class CollectedValues extends AggregateState {
  private static final int BYTES_PER_VALUE = 64;

  private final int field;
  private final boolean joins;
  private final List<List<@Nullable Object>> lists = new ArrayList<>();

  CollectedValues(int field, boolean joins) {
    this.field = field;
    this.joins = joins;
  }

  @Override
  protected int bytesPerGroup() {
    return BYTES_PER_VALUE;
  }

  @Override
  protected void grow(int capacity) {
    while (lists.size() < capacity) {
      lists.add(new ArrayList<>(0));
    }
  }

  @Override
  protected void reset() {
    lists.set(0, new ArrayList<>());
  }

  @Override
  protected void add(int group, CtlRecord record) {
    Object value = Values.copy(record.get(field));
    otherBytes += footprintOf(value);
    if (!joins) {
      lists.get(group).add(value);
    } else if (value != null) {
      lists.get(group).addAll((List<?>) value);
    }
  }

  /** About what a value takes as an object. */
  private static long footprintOf(@Nullable Object value) {
    if (value instanceof String text) {
      return BYTES_PER_VALUE + (long) text.length();
    }
    if (value instanceof List<?> list) {
      return BYTES_PER_VALUE + list.stream().mapToLong(CollectedValues::footprintOf).sum();
    }
    return BYTES_PER_VALUE + (value instanceof byte[] bytes ? (long) bytes.length : 0);
  }

  @Override
  protected void merge(Accumulator source, int[] rows, int[] groups, int from, int to) {
    throw new IllegalStateException("an aggregation that collects fills one table at a time");
  }

  @Override
  protected List<Type> partialTypes() {
    return List.of(Primitive.VARIANT);
  }

  @Override
  protected void writePartial(int group, CtlRecord partial, int at) {
    result(group, partial, at);
  }

  @Override
  protected void mergePartial(int group, CtlRecord partial, int at) {
    lists.get(group).addAll((List<?>) requireNonNull(partial.get(at)));
  }

  @Override
  void result(int group, CtlRecord into, int target) {
    into.setSlot(target, lists.get(group));
  }
}
