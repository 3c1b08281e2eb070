package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a step computes for each group. Records are aggregated before the shuffle ({@link
 * PreAggregator}), and only partial results pass through it ({@link PartialMerger}).
 *
 * @param accumulators makes those of one table
 * @param collects whether a group's state grows with its records, in their order. Such tables are
 *     never merged with each other.
 */
public record Aggregation(
    KeyEncoder key, Function<RecordOrigin, List<Accumulator>> accumulators, boolean collects) {
  /** A record for the states of one group. */
  static CtlRecord partialFor(Accumulator[] accumulators) {
    return recordOf(
        Arrays.stream(accumulators).flatMap(each -> each.partialTypes().stream()).toList());
  }

  /** Where each accumulator's fields start in that record. */
  static int[] offsetsOf(Accumulator[] accumulators) {
    int[] offsets = new int[accumulators.length];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = offsets[i - 1] + accumulators[i - 1].partialTypes().size();
    }
    return offsets;
  }

  static CtlRecord recordOf(List<Type> types) {
    return new CtlRecord(
        new RecordType(
            "Partial",
            IntStream.range(0, types.size())
                .mapToObj(i -> Field.of("f" + i, types.get(i)))
                .toList()));
  }
}
