package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.shuffle.Accumulator;
import java.util.Arrays;
import java.util.List;

/** Counts records. */
final class RecordCount extends AggregateState {
  private long[] counts = {};

  @Override
  protected int bytesPerGroup() {
    return Long.BYTES;
  }

  @Override
  protected void grow(int capacity) {
    counts = Arrays.copyOf(counts, capacity);
  }

  @Override
  protected void reset() {
    counts[0] = 0;
  }

  @Override
  protected void add(int group, CtlRecord record) {
    counts[group]++;
  }

  @Override
  protected void merge(Accumulator source, int[] rows, int[] groups, int from, int to) {
    long[] others = ((RecordCount) source).counts;
    for (int i = from; i < to; i++) {
      counts[groups[i]] += others[rows[i]];
    }
  }

  @Override
  protected List<Type> partialTypes() {
    return List.of(Primitive.LONG);
  }

  @Override
  protected void writePartial(int group, CtlRecord partial, int at) {
    partial.setLong(at, counts[group]);
  }

  @Override
  protected void mergePartial(int group, CtlRecord partial, int at) {
    counts[group] += partial.getLong(at);
  }

  @Override
  void result(int group, CtlRecord into, int field) {
    into.setLong(field, counts[group]);
  }

  long of(int group) {
    return counts[group];
  }
}
