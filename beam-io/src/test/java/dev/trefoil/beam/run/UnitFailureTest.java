package dev.trefoil.beam.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.beam.job.Job;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.execution.StageTask;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.execution.UnitResult;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.plan.Stage;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.util.SerializableUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of a unit that meets a passing fault, or follows a unit that has failed. */
class UnitFailureTest {
  private static final int ROWS = 1000;
  private static final SizeLimits SMALL_RUNS = new SizeLimits(1 << 20, 1024, 0, 0);
  private static final AtomicInteger FAULTS_LEFT = new AtomicInteger();
  private static final AtomicInteger RETRIES_BY_ENGINE = new AtomicInteger();
  private static final Queue<Unit> UNITS = new ConcurrentLinkedQueue<>();

  private static final String READ =
      """
      pipeline:
        - {type: ReadFromCsv, name: Read, config: {path: in.csv, schema: {id: integer}}}
      """;
  private static final String COPY =
      READ + "  - {type: WriteToCsv, name: Write, input: Read, config: {path: out.csv}}\n";
  private static final String SORT =
      READ
          + """
        - {type: Filter, input: Read, config: {keep: 'id > 100'}}
        - {type: Sort, input: Filter, config: {by: id}}
        - {type: WriteToCsv, name: Write, input: Sort, config: {path: out.csv}}
      """;

  @TempDir Path folder;

  /** Loses its connection after the split's records have gone through the stage. */
  private record DropsConnection(Operation source) implements InvocationHandler, Serializable {
    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Exception {
      Object result = method.invoke(source, arguments);
      if (method.getName().equals("read") && FAULTS_LEFT.getAndDecrement() > 0) {
        throw new SystemFailure("cannot read in.csv: Connection reset", null);
      }
      return result;
    }
  }

  private record Emission(int output, long key, Serializable value) {}

  private record Collecting(Task.Channels real, List<Emission> emitted) implements Task.Channels {
    @Override
    public void emit(int output, long key, Serializable value) {
      emitted.add(new Emission(output, key, value));
    }

    @Override
    public List<Serializable> side(int index) {
      return real.side(index);
    }
  }

  /** As an engine does, it drops what a failed attempt has emitted. */
  private record RetriedByEngine(Task task) implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      Collecting attempt = new Collecting(channels, new ArrayList<>());
      try {
        task.run(key, values, attempt);
        attempt.emitted().forEach(each -> channels.emit(each.output(), each.key(), each.value()));
      } catch (SystemFailure e) {
        RETRIES_BY_ENGINE.incrementAndGet();
        task.run(key, values, channels);
      }
    }
  }

  private void writeRows(int... bad) throws IOException {
    Files.write(
        folder.resolve("in.csv"),
        Stream.concat(
                Stream.of("id"),
                IntStream.rangeClosed(1, ROWS)
                    .mapToObj(id -> IntStream.of(bad).anyMatch(row -> row == id) ? "x" : "" + id))
            .toList());
  }

  private Plan flaky(Job job, String yaml, int faults) throws IOException {
    writeRows();
    FAULTS_LEFT.set(faults);
    Plan plan = TranslatedRun.plan(job, folder, yaml);
    List<Stage> stages = new ArrayList<>(plan.stages());
    Stage first = stages.get(0);
    Operation source =
        (Operation)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Operation.Read.class},
                new DropsConnection(first.root().operation()));
    stages.set(
        0,
        new Stage(
            0,
            first.root().rewired(source, List.of(), List.of()),
            first.fused(),
            first.outputs(),
            first.serial(),
            0,
            first.reader()));
    return new Plan(plan.graph(), stages, plan.splits(), plan.writers(), plan.sizes());
  }

  private RunReport runDirectly(String yaml, int faults, Progress progress) throws IOException {
    try (Job job = new Job(folder.toString(), SMALL_RUNS)) {
      return job.run(flaky(job, yaml, faults), new Runner(List.of()), progress);
    }
  }

  private void assertSorted() throws IOException {
    assertThat(Files.readAllLines(folder.resolve("out.csv")).stream().skip(1))
        .isEqualTo(IntStream.rangeClosed(101, ROWS).mapToObj(id -> "" + id).toList());
  }

  @Test
  void theDirectRunnerTriesAUnitThreeTimes() throws IOException {
    Progress progress = new Progress();

    assertThat(runDirectly(SORT, 2, progress).steps())
        .contains(new RunReport.Counts("Read", "ReadFromCsv", ROWS, 0, 0, ROWS));
    assertSorted();
    assertThat(progress.records()).isEqualTo(ROWS);
    assertThat(runDirectly(SORT, 3, progress).failure())
        .contains("in Read: cannot read in.csv: Connection reset");
  }

  @Test
  void aUnitThatIsTriedAgainAddsToTheSharedGroupsOnce() throws IOException {
    String count =
        READ
            + """
        - {type: Combine, input: Read, config: {group_by: id, combine: {n: {value: id, fn: count}}}}
        - {type: WriteToCsv, input: Combine, config: {path: out.csv}}
      """;

    assertThat(runDirectly(count, 2, new Progress()).failure()).isEmpty();

    assertThat(FAULTS_LEFT.get()).isNegative();
    assertThat(Files.readAllLines(folder.resolve("out.csv")).stream().skip(1))
        .isEqualTo(IntStream.rangeClosed(1, ROWS).mapToObj(id -> id + ",1").toList());
  }

  @Test
  void codeThatKeepsStateIsNotRunTwiceInOneProcess() throws IOException {
    String counting =
        READ
            + """
          - {type: Map, input: Read, config: {output: {n: integer}, code: 'integer n = 0; function integer transform() { $out.0.n = ++n; return ALL; }'}}
          - {type: WriteToCsv, input: Map, config: {path: out.csv}}
        """;

    assertThat(runDirectly(counting, 1, new Progress()).failure().orElse(""))
        .contains("Connection reset");
  }

  @Test
  void onAnEngineAPassingFaultIsThrownAndNeverStored() throws IOException {
    RETRIES_BY_ENGINE.set(0);
    try (Job job = new Job(folder.toString(), SMALL_RUNS)) {
      TranslatedRun.asOnEngine(flaky(job, SORT, 1), folder, RetriedByEngine::new);
    }

    assertThat(RETRIES_BY_ENGINE).hasValue(1);
    assertSorted();
  }

  @Test
  void countsAreMetricsAndAnAttemptThatFailsLeavesNone() throws IOException {
    Map<String, Long> metrics = new HashMap<>();
    try (Job job = new Job(folder.toString(), new SizeLimits(1 << 20, 1 << 20, 0, 0))) {
      PipelineResult result =
          TranslatedRun.asOnEngine(flaky(job, SORT, 1), folder, UnaryOperator.identity());
      result
          .metrics()
          .allMetrics()
          .getCounters()
          .forEach(
              counter ->
                  metrics.merge(
                      counter.getName().getNamespace() + ":" + counter.getName().getName(),
                      counter.getAttempted(),
                      Long::sum));
    }

    assertThat(metrics)
        .containsAllEntriesOf(
            Map.of(
                "trefoil:Read.in",
                1000L,
                "trefoil:Filter.skipped",
                100L,
                "trefoil:Sort.out",
                900L,
                "trefoil:Write.out",
                900L));
  }

  private record Unit(StageTask task, long key, List<Serializable> input) {}

  /** Collects the units of the stage instead of running them. */
  private record Listed(Task task, int units) implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      if (!(task instanceof StageTask stage)) {
        task.run(key, values, channels);
        return;
      }
      List<Serializable> input = new ArrayList<>();
      values.forEach(input::add);
      synchronized (UNITS) {
        UNITS.add(new Unit(stage, key, input));
        if (UNITS.size() == units) {
          runLastFailureFirst(channels);
        }
      }
    }

    /** Each unit runs in a fresh copy of the task, as it would on a worker of its own. */
    private void runLastFailureFirst(Channels channels) throws IOException {
      List<Unit> all = UNITS.stream().sorted((a, b) -> Long.compare(a.key(), b.key())).toList();
      List<String> outcomes = new ArrayList<>();
      for (int index : new int[] {2, 3, 1, 0}) {
        Unit unit = all.get(index);
        Collecting collected = new Collecting(channels, new ArrayList<>());
        SerializableUtils.clone(unit.task()).run(unit.key(), unit.input(), collected);
        UnitResult result = (UnitResult) collected.emitted().get(0).value();
        outcomes.add(result.failure() == null ? "done" : result.failure().split(":")[1]);
        channels.emit(StageTask.RESULTS, 0, result);
      }
      assertThat(outcomes).containsExactly("701", "701", "401", "done");
    }
  }

  @Test
  void workersSkipTheUnitsAfterAFailureAndRunThoseBeforeIt() throws IOException {
    writeRows(400, 700);
    UNITS.clear();
    try (Job job = new Job(folder.toString(), new SizeLimits(1024, 1024, 0, 0))) {
      Plan plan = TranslatedRun.plan(job, folder, COPY);

      assertThatThrownBy(() -> TranslatedRun.asOnEngine(plan, folder, task -> new Listed(task, 4)))
          .hasMessageContaining("in.csv:401:");
    }
    assertThat(folder.resolve("out.csv")).doesNotExist();
  }
}
