package dev.trefoil.pipeline.steps.groups;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Decimals;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.shuffle.Accumulator;
import dev.trefoil.pipeline.shuffle.Aggregation;
import dev.trefoil.pipeline.shuffle.FirstRecord;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.shuffle.MergedRuns;
import dev.trefoil.pipeline.shuffle.PartialMerger;
import dev.trefoil.pipeline.shuffle.PreAggregator;
import dev.trefoil.pipeline.shuffle.RandomSlots;
import dev.trefoil.pipeline.shuffle.RunMerger;
import dev.trefoil.pipeline.shuffle.RunOrigin;
import dev.trefoil.pipeline.shuffle.RunWriter;
import dev.trefoil.pipeline.shuffle.SharedGroups;
import dev.trefoil.pipeline.shuffle.SortedRun;
import dev.trefoil.pipeline.shuffle.SpillStore;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the accumulators to plain arithmetic on objects, however the work is divided. */
class AggregationTest {
  private static final List<Primitive> TYPES =
      Stream.concat(RandomSlots.TYPES.stream(), Stream.of(Primitive.INTEGER)).toList();
  private static final int KEY = TYPES.size() - 1;
  private static final RecordType ROW = RandomSlots.typeOf(TYPES);
  private static final int[] ALL_FIELDS = IntStream.range(0, TYPES.size()).toArray();
  private static final String TOO_LARGE = "too large";

  private final Random random = new Random(5);
  private final RandomSlots slots = new RandomSlots(random);
  private final RecordPosition position = new RecordPosition();
  private final List<SortedRun> runs = new ArrayList<>();
  private final List<List<Object>> rows = new ArrayList<>();

  @TempDir Path folder;

  private record Call(Aggregate function, int field) {}

  @ParameterizedTest(name = "{0} records, {1} keys, {2} units, {3} MiB, shared: {4}")
  @CsvSource({
    "3000, 3, 5, 64, false",
    "3000, 300, 4, 0, false",
    "6000, 400, 6, 64, true",
    "30000, 12000, 1, 64, false",
    "36000, 14000, 2, 64, true",
    "30000, 20000, 40, 0, true"
  })
  void resultsAreThePlainOnes(int records, int keys, int units, long megabytes, boolean shares)
      throws IOException {
    check(callsOf(false), records, keys, units, megabytes << 20, shares);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 64})
  void collectedValuesKeepTheirOrder(long megabytes) throws IOException {
    check(callsOf(true), 3000, 50, 3, megabytes << 20, false);
  }

  @Test
  void sharedGroupsAreShuffledOnce() throws IOException {
    assertThat(check(List.of(new Call(Aggregate.COUNT, 0)), 20_000, 1000, 10, 64 << 20, true))
        .isEqualTo(1000);
  }

  /** The table is full before it has seen many repeats. */
  @Test
  void resultsAreTheSameOnceMergingStops() throws IOException {
    check(List.of(new Call(Aggregate.COUNT, 0)), 80_000, 400_000, 1, 6 << 20, false);
  }

  private static List<Call> callsOf(boolean collecting) {
    return Arrays.stream(Aggregate.values())
        .filter(function -> function.collects() == collecting)
        .flatMap(function -> IntStream.range(0, KEY).mapToObj(field -> new Call(function, field)))
        .filter(call -> call.function().result(ROW.field(call.field())).isPresent())
        .toList();
  }

  /** Returns how many entries were shuffled. */
  private int check(List<Call> calls, int records, int keys, int units, long budget, boolean shares)
      throws IOException {
    Map<Integer, List<Integer>> expected = new TreeMap<>();
    for (int i = 0; i < records; i++) {
      int key = random.nextInt(keys);
      rows.add(
          Stream.concat(RandomSlots.TYPES.stream().map(slots::value), Stream.of(key)).toList());
      expected.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
    }
    Aggregation aggregation = aggregationOf(calls);
    try (MemoryBudget memory = MemoryBudget.open(budget);
        SpillStore spill = new SpillStore(folder, memory);
        SharedGroups shared = new SharedGroups(aggregation, false, 1 << 20, memory, run -> run)) {
      List<Integer> order =
          IntStream.range(0, units).boxed().collect(Collectors.toCollection(ArrayList::new));
      Collections.shuffle(order, random);
      for (int unit : order) {
        RunOrigin origin = new RunOrigin(0, unit / 3, (long) (unit % 3) << Integer.SIZE, 0);
        runUnit(
            aggregation,
            origin,
            records * unit / units,
            records * (unit + 1) / units,
            budget,
            shares ? shared : null);
      }
      runs.addAll(shared.runs());
      RunMerger merger = new RunMerger(512, 1 << 20, memory, spill);
      PartialMerger groups = new PartialMerger(aggregation, merger.open(runs, position), position);
      for (List<Integer> group : expected.values()) {
        assertThat(groups.next()).isTrue();
        checkGroup(calls, groups, group);
      }
      assertThat(groups.next()).isFalse();
      return countEntries(merger.open(runs, position));
    }
  }

  private static Aggregation aggregationOf(List<Call> calls) {
    return new Aggregation(
        new KeyEncoder(List.of(KeyEncoder.KeyField.of(ROW, KEY, false)), false),
        origin ->
            Stream.<Accumulator>concat(
                    calls.stream()
                        .map(
                            call ->
                                call.function()
                                    .start(call.field(), TYPES.get(call.field()), origin)),
                    Stream.of(new FirstRecord(ROW, ALL_FIELDS, false, origin)))
                .toList(),
        calls.get(0).function().collects());
  }

  private void runUnit(
      Aggregation aggregation, RunOrigin origin, int from, int to, long budget, SharedGroups shared)
      throws IOException {
    try (MemoryBudget memory = MemoryBudget.open(budget)) {
      RunWriter writer = new RunWriter(origin, position, false, 1 << 20, memory, runs::add);
      PreAggregator aggregator = new PreAggregator(aggregation, position, memory, writer);
      if (shared != null) {
        aggregator.shareWith(shared, origin);
      }
      CtlRecord record = new CtlRecord(ROW);
      for (int row = from; row < to; row++) {
        for (int field : ALL_FIELDS) {
          slots.put(record, field, rows.get(row).get(field));
        }
        position.file = "part" + row / 1000 + ":";
        position.line = row;
        aggregator.accept(record);
      }
      aggregator.finish();
      writer.finish();
      aggregator.commit();
    }
  }

  private static int countEntries(MergedRuns entries) throws IOException {
    int count = 0;
    while (entries.nextGroup()) {
      while (entries.next()) {
        count++;
      }
    }
    return count;
  }

  private void checkGroup(List<Call> calls, PartialMerger merger, List<Integer> group) {
    CtlRecord record = new CtlRecord(ROW);
    ((FirstRecord) merger.accumulator(calls.size())).lend(0, record, ALL_FIELDS);
    int first = group.get(0);
    List<Object> found =
        new ArrayList<>(List.of(RandomSlots.valuesOf(record), position.location()));
    List<Object> expected =
        new ArrayList<>(List.of(rows.get(first), "part" + first / 1000 + ":" + first));
    for (int i = 0; i < calls.size(); i++) {
      Call call = calls.get(i);
      try {
        ((AggregateState) merger.accumulator(i)).result(0, record, 0);
        found.add(record.get(0));
      } catch (CtlError error) {
        found.add(TOO_LARGE);
      }
      expected.add(
          plain(call, group.stream().map(row -> rows.get(row).get(call.field())).toList()));
    }
    assertThat(found).isEqualTo(expected);
  }

  private static Object plain(Call call, List<Object> all) {
    List<Object> values = all.stream().filter(Objects::nonNull).toList();
    return switch (call.function()) {
      case COUNT -> (long) all.size();
      case GROUP, CONCAT -> all;
      case ANY -> values.contains(true);
      case ALL -> !values.contains(false);
      case MIN -> values.stream().reduce((a, b) -> compare(b, a) < 0 ? b : a).orElse(null);
      case MAX -> values.stream().reduce((a, b) -> compare(b, a) > 0 ? b : a).orElse(null);
      case SUM, MEAN ->
          values.isEmpty() ? null : plainSum(values, call.function() == Aggregate.MEAN);
    };
  }

  private static int compare(Object a, Object b) {
    return a instanceof String text
        ? Arrays.compare(text.codePoints().toArray(), ((String) b).codePoints().toArray())
        : ((Comparable<Object>) a).compareTo(b);
  }

  private static Object plainSum(List<Object> values, boolean mean) {
    if (values.get(0) instanceof Double) {
      return plainNumberSum(
          values.stream().map(Double.class::cast).toList(), mean ? values.size() : 1);
    }
    BigDecimal sum =
        values.stream()
            .map(value -> new BigDecimal(value.toString()))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal result = mean ? Decimals.divide(sum, BigDecimal.valueOf(values.size())) : sum;
    if (values.get(0) instanceof BigDecimal) {
      return result;
    }
    if (mean) {
      return result.doubleValue();
    }
    return sum.toBigInteger().bitLength() < Long.SIZE ? sum.longValue() : TOO_LARGE;
  }

  private static double plainNumberSum(List<Double> values, int divisor) {
    double special =
        values.stream().filter(value -> !Double.isFinite(value)).reduce(0.0, Double::sum);
    if (special != 0) {
      return special;
    }
    BigDecimal sum = values.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    return Double.isFinite(sum.doubleValue())
        ? sum.doubleValue() / divisor
        : sum.divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128).doubleValue();
  }
}
