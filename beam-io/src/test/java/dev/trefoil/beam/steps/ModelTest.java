package dev.trefoil.beam.steps;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsLast;
import static java.util.Comparator.reverseOrder;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the grouping steps to a plain model, however the work is divided. The keys have nulls, and
 * one holds most records.
 */
class ModelTest {
  private static final String PIPELINE =
      """
      schemas:
        Row: {id: integer, key: string, amount: decimal, at: long}
      pipeline:
        transforms:
          - {type: ReadFromCsv, name: L, config: {path: "left*.csv", schema: Row}}
          - {type: ReadFromCsv, name: R, config: {path: right.csv, schema: Row}}
          - {type: Sort, input: L, config: {by: [key desc, amount]}}
          - {type: Distinct, input: L, config: {key: [key]}}
          - type: Combine
            name: Totals
            input: L
            config:
              group_by: key
              combine: {amount: sum, n: count, least: {value: amount, fn: min}, ids: {value: id, fn: group}}
          - {type: Join, name: Inner, input: {l: L, r: R}, config: {equalities: key, fields: {l: [id], r: [id]}}}
          - {type: Join, name: Left, input: {l: L, r: R}, config: {equalities: key, type: left, fields: {l: [id], r: [id]}}}
          - {type: Join, name: Right, input: {l: L, r: R}, config: {equalities: key, type: right, fields: {l: [id], r: [id]}}}
          - {type: Join, name: Outer, input: {l: L, r: R}, config: {equalities: key, type: outer, fields: {l: [id], r: [id]}}}
          - type: Map
            name: Running
            input: [L, R]
            config: &running
              output: {id: integer, total: long}
              code: |
                long total;
                function integer transform() { total += $in.0.id; $out.0.id = $in.0.id; $out.0.total = total; return ALL; }
          - {type: Map, name: PerKey, input: L, config: {<<: *running, state: per_key, key: key}}
          - type: Denormalize
            input: L
            config:
              key: key
              output: {place: integer, ids: string}
              code: |
                integer groups;
                integer[] ids;
                function integer append() { push(ids, $in.0.id); return OK; }
                function integer transform() { $out.0.place = ++groups; $out.0.ids = join(" ", ids); return OK; }
                function void clean() { clear(ids); }
          - type: chain
            name: Sessions
            input: L
            transforms:
              - {type: AssignTimestamps, config: {timestamp: at}}
              - {type: Combine, windowing: {type: sessions, gap: 20s}, config: {group_by: key, combine: {n: count}}}
              - {type: ExtractWindowingInfo}
              - {type: MapToFields, config: {fields: {key: key, n: n, a: date2long(window_start) / 1000, b: date2long(window_end) / 1000}}}
      """;
  private static final List<String> OUTPUTS =
      List.of(
          "Sort",
          "Distinct",
          "Totals",
          "Inner",
          "Left",
          "Right",
          "Outer",
          "Running",
          "PerKey",
          "Denormalize",
          "Sessions");

  private record Row(int id, String key, BigDecimal amount, long at) {
    @Override
    public String toString() {
      return cells(id, key, amount, at);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void stepsAgreeWithTheModel(long seed, @TempDir Path folder) throws IOException {
    Random random = new Random(seed);
    List<Row> left = rows(random, 0, seed == 1 ? 0 : 200 + random.nextInt(400));
    List<Row> right = rows(random, 1000, random.nextInt(40));
    long held = seed % 2 == 0 ? 0 : 1 << 20;
    Bench bench =
        bench(folder, random, held)
            .with("left1.csv", csv(left.subList(0, left.size() / 3)))
            .with("left2.csv", csv(left.subList(left.size() / 3, left.size())))
            .with("right.csv", csv(right));
    String yaml =
        PIPELINE
            + OUTPUTS.stream()
                .map(
                    name ->
                        "    - {type: WriteToCsv, input: "
                            + name
                            + ", config: {path: "
                            + name
                            + ".csv}}\n")
                .collect(joining());

    RunReport report = bench.succeed(yaml);

    Map<Optional<String>, List<Row>> groups =
        left.stream()
            .collect(
                Collectors.groupingBy(
                    row -> Optional.ofNullable(row.key()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Comparator<Row> order = comparing(Row::key, nullsLast(reverseOrder()));
    assertThat(bench.rows("Sort.csv"))
        .isEqualTo(
            left.stream()
                .sorted(order.thenComparing(Row::amount, nullsLast(naturalOrder())))
                .map(Row::toString)
                .toList());
    assertThat(bench.rows("Distinct.csv"))
        .hasSameSizeAs(groups.keySet())
        .hasSameElementsAs(groups.values().stream().map(group -> group.get(0).toString()).toList());
    assertSameRows(bench.rows("Totals.csv"), groups.values().stream().map(ModelTest::totals));
    assertSameRows(bench.rows("Inner.csv"), join(left, right, false, false));
    assertSameRows(bench.rows("Left.csv"), join(left, right, true, false));
    assertSameRows(bench.rows("Right.csv"), join(left, right, false, true));
    assertSameRows(bench.rows("Outer.csv"), join(left, right, true, true));
    assertThat(bench.rows("Running.csv"))
        .isEqualTo(running(Stream.concat(left.stream(), right.stream()).toList()).toList());
    assertSameRows(bench.rows("PerKey.csv"), groups.values().stream().flatMap(ModelTest::running));
    AtomicInteger number = new AtomicInteger();
    assertThat(bench.rows("Denormalize.csv"))
        .isEqualTo(
            groups.values().stream()
                .map(group -> cells(number.incrementAndGet(), ids(group, " ")))
                .toList());
    assertSameRows(
        bench.rows("Sessions.csv"), groups.values().stream().flatMap(ModelTest::sessions));
    assertThat(report.steps())
        .contains(
            new RunReport.Counts(
                "Distinct",
                "Distinct",
                left.size(),
                left.size() - groups.size(),
                0,
                groups.size()));

    List<String> first = contents(bench);
    assertThat(bench(folder, random, held).succeed(yaml)).isEqualTo(report);
    assertThat(contents(bench)).as("a second run, divided otherwise").isEqualTo(first);
  }

  private static Bench bench(Path folder, Random random, long held) {
    return new Bench(
        folder,
        new SizeLimits(
            700 + random.nextInt(5000),
            2000 + random.nextInt(20_000),
            held,
            random.nextInt(30_000)));
  }

  private static List<String> contents(Bench bench) throws IOException {
    List<String> contents = new ArrayList<>();
    for (String name : OUTPUTS) {
      contents.add(bench.read(name + ".csv"));
    }
    return contents;
  }

  private static void assertSameRows(List<String> actual, Stream<String> expected) {
    assertThat(actual.stream().sorted().toList()).isEqualTo(expected.sorted().toList());
  }

  private static List<Row> rows(Random random, int firstId, int count) {
    return IntStream.range(firstId, firstId + count)
        .mapToObj(
            id -> {
              int pick = random.nextInt(100);
              String key =
                  pick < 55
                      ? "heavy"
                      : pick < 62
                          ? null
                          : "é".repeat(random.nextInt(2))
                              + "a-rather-long-key-"
                              + random.nextInt(15);
              return new Row(
                  id,
                  key,
                  random.nextInt(8) == 0
                      ? null
                      : BigDecimal.valueOf(random.nextInt(200) - 100, random.nextInt(3)),
                  random.nextInt(3000) - 500);
            })
        .toList();
  }

  private static String csv(List<Row> rows) {
    return "id,key,amount,at\n" + rows.stream().map(row -> row + "\n").collect(joining());
  }

  private static String cells(Object... values) {
    return Arrays.stream(values).map(value -> Objects.toString(value, "")).collect(joining(","));
  }

  private static String ids(List<Row> group, String separator) {
    return group.stream().map(row -> "" + row.id()).collect(joining(separator));
  }

  private static String totals(List<Row> group) {
    List<BigDecimal> amounts = group.stream().map(Row::amount).filter(Objects::nonNull).toList();
    String quote = group.size() > 1 ? "\"" : "";
    return cells(
        group.get(0).key(),
        amounts.stream().reduce(BigDecimal::add).orElse(null),
        group.size(),
        amounts.stream().min(naturalOrder()).orElse(null),
        quote + "[" + ids(group, ",") + "]" + quote);
  }

  private static Stream<String> join(
      List<Row> left, List<Row> right, boolean keepLeft, boolean keepRight) {
    java.util.function.BiPredicate<Row, Row> match =
        (a, b) -> a.key() != null && a.key().equals(b.key());
    return Stream.of(
            left.stream()
                .flatMap(
                    l ->
                        right.stream()
                            .filter(r -> match.test(l, r))
                            .map(r -> cells(l.id(), r.id()))),
            left.stream()
                .filter(l -> keepLeft && right.stream().noneMatch(r -> match.test(l, r)))
                .map(l -> cells(l.id(), null)),
            right.stream()
                .filter(r -> keepRight && left.stream().noneMatch(l -> match.test(l, r)))
                .map(r -> cells(null, r.id())))
        .flatMap(rows -> rows);
  }

  private static Stream<String> running(List<Row> rows) {
    AtomicLong total = new AtomicLong();
    return rows.stream().map(row -> cells(row.id(), total.addAndGet(row.id())));
  }

  private static Stream<String> sessions(List<Row> group) {
    long[] times = group.stream().mapToLong(Row::at).sorted().toArray();
    List<String> sessions = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < times.length; i++) {
      if (i == times.length - 1 || times[i + 1] >= times[i] + 20) {
        sessions.add(cells(group.get(0).key(), i - first + 1, times[first], times[i] + 20));
        first = i + 1;
      }
    }
    return sessions.stream();
  }
}
