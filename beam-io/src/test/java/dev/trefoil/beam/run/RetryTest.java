package dev.trefoil.beam.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.trefoil.beam.engine.EngineSupport;
import dev.trefoil.beam.engine.Placement;
import dev.trefoil.beam.job.Job;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunContext;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.execution.UnitResult;
import dev.trefoil.pipeline.graph.LossWarning;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.beam.runners.direct.DirectOptions;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every task fails once and is run again, as on an engine that loses its workers. */
class RetryTest {
  private static final int ROWS = 600;
  private static final SizeLimits SMALL = new SizeLimits(2048, 1024, 64, 0);
  private static final AtomicInteger FAILURES = new AtomicInteger();

  private static final String PIPELINE =
      """
      pipeline:
        transforms:
          - type: ReadFromCsv
            name: Read
            config: {path: in.csv, schema: {id: integer, k: integer}, error_handling: {output: bad}}
          - type: Map
            input: Read
            config:
              output: {number: integer, id: integer}
              code: |
                integer seen = 0;
                function integer transform() {
                  $out.0.number = ++seen;
                  $out.0.id = $in.0.id;
                  integer large = $in.0.id * 10000000;
                  return ALL;
                }
          - {type: Combine, input: Read, config: {group_by: k, combine: {n: {value: id, fn: count}}}}
          - {type: Join, input: {a: Read, b: Combine}, config: {type: inner, equalities: k, fields: {a: [id], b: [n]}}}
          - {type: Sort, input: Join, config: {by: id desc}}
          - {type: WriteToCsv, name: Bad, input: Read.bad, config: {path: out/bad.csv}}
          - {type: WriteToCsv, name: Numbered, input: Map, config: {path: out/numbered.csv}}
          - {type: WriteToCsv, name: Sorted, input: Sort, config: {path: out/sorted.csv}}
      """;

  @TempDir Path folder;

  /** The engine drops what a failed attempt has emitted, but its files stay. */
  private record FailsOnce(Task task, int emissions) implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      try {
        task.run(key, values, new Failing(channels, new AtomicInteger(emissions)));
      } catch (WorkerLost e) {
        FAILURES.incrementAndGet();
      }
      task.run(key, values, channels);
    }

    @Override
    public void teardown() throws IOException {
      task.teardown();
    }
  }

  private record Failing(Task.Channels real, AtomicInteger left) implements Task.Channels {
    @Override
    public void emit(int output, long key, Serializable value) {
      if (left.getAndDecrement() == 0 || value instanceof UnitResult) {
        throw new WorkerLost();
      }
    }

    @Override
    public List<Serializable> side(int index) {
      return real.side(index);
    }
  }

  private static final class WorkerLost extends Error {}

  /** An attempt fails at its first emission, a later one, or only when all its work is done. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3, Integer.MAX_VALUE})
  void aRetriedTaskNeitherLosesNorRepeatsARowOrACount(int emissions) throws IOException {
    StringBuilder csv = new StringBuilder("id,k\n");
    IntStream.rangeClosed(1, ROWS)
        .forEach(id -> csv.append(id + "," + (id % 10 == 0 ? "x" : id % 3) + "\n"));
    Files.writeString(folder.resolve("in.csv"), csv);
    List<Integer> good = IntStream.rangeClosed(1, ROWS).filter(id -> id % 10 != 0).boxed().toList();
    FAILURES.set(0);

    RunReport report = runFailing(emissions);

    assertThat(FAILURES.get()).isGreaterThan(5);
    assertThat(report.failure()).isEmpty();
    assertThat(rows("bad.csv")).hasSize(ROWS / 10).doesNotHaveDuplicates();
    assertThat(rows("numbered.csv"))
        .isEqualTo(
            IntStream.range(0, good.size()).mapToObj(i -> (i + 1) + "," + good.get(i)).toList());
    assertThat(rows("sorted.csv"))
        .isEqualTo(
            good.stream()
                .sorted(Comparator.reverseOrder())
                .map(id -> id + "," + good.size() / 3)
                .toList());
    assertThat(folder.resolve("out").toFile().list()).hasSize(3);
    assertThat(report.warnings())
        .extracting(LossWarning::location, LossWarning::count)
        .containsExactly(tuple("in.csv:216", good.stream().filter(id -> id >= 215).count()));
    assertThat(report.steps())
        .contains(new RunReport.Counts("Read", "ReadFromCsv", ROWS, 0, ROWS / 10, good.size()))
        .isEqualTo(runUndisturbed().steps());
  }

  private RunReport runFailing(int emissions) throws IOException {
    try (Job job = new Job(folder.toString(), SMALL);
        RunResources resources = new RunResources(Workspace.create(folder.toString()))) {
      Plan plan = plan(job);
      RunContext context =
          new RunContext(resources.workspace(), SMALL, new EngineSupport(Placement.EMBEDDED));
      for (String each : context.folders(plan.graph())) {
        resources.folder(each);
      }
      DirectOptions options = PipelineOptionsFactory.as(DirectOptions.class);
      options.setEnforceImmutability(false);
      Pipeline pipeline = Pipeline.create(options);
      PlanTranslator.apply(plan, context, pipeline);
      // The DirectRunner retries nothing by itself.
      TaskWrapping.wrapAll(pipeline, task -> new FailsOnce(task, emissions));
      pipeline.run().waitUntilFinish();
      return context.report().orElseThrow();
    }
  }

  private RunReport runUndisturbed() throws IOException {
    try (Job job = new Job(folder.toString(), SizeLimits.standard())) {
      return job.run(plan(job), new Runner(List.of()), new Progress());
    }
  }

  private Plan plan(Job job) {
    Checked<Job.Prepared> checked =
        job.prepare(
            new LoadRequest(
                new SourceFile("pipeline.yaml", PIPELINE), folder.toString(), Map.of(), List.of()));
    assertThat(checked.value()).as(checked.render()).isPresent();
    return checked.value().get().plan();
  }

  private List<String> rows(String file) throws IOException {
    return Files.readString(folder.resolve("out").resolve(file)).lines().skip(1).toList();
  }
}
