package dev.trefoil.beam.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.direct.DirectSupport;
import dev.trefoil.beam.engine.EngineSupport;
import dev.trefoil.beam.engine.Placement;
import dev.trefoil.beam.job.Job;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.execution.LaunchedRun;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RangePartitionTask;
import dev.trefoil.pipeline.execution.RunContext;
import dev.trefoil.pipeline.execution.SampleMergeTask;
import dev.trefoil.pipeline.execution.StageTask;
import dev.trefoil.pipeline.execution.StoredRun;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.shuffle.KeySample;
import dev.trefoil.pipeline.shuffle.SortedRun;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.runners.direct.DirectOptions;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.util.CoderUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Counts what the tasks of scaled-down shuffles take and give, translated as for a cluster. */
class ShuffleTest {
  private static final int FAN_OUT = 6;
  private static final SizeLimits SMALL = new SizeLimits(1024, 1 << 20, 0, 0, FAN_OUT);
  private static final Queue<Call> CALLS = new ConcurrentLinkedQueue<>();

  private static final String READ =
      """
      pipeline:
        - {type: ReadFromCsv, name: Read, config: {path: in.csv, schema: {id: integer, k: integer}}}
      """;
  private static final String SORT =
      READ
          + """
        - {type: Sort, input: Read, config: {by: k}}
        - {type: WriteToCsv, input: Sort, config: {path: out.csv}}
      """;
  private static final String JOIN =
      READ
          + """
        - {type: Combine, input: Read, config: {group_by: k, combine: {ids: {value: id, fn: group}}}}
        - {type: MapToFields, input: Combine, config: {fields: {k: k, first: 'ids[0]', wide: 'lpad("", 99, "x")'}}}
        - {type: Join, input: {a: Read, b: MapToFields}, config: {type: left, equalities: k, fields: {a: [id], b: [first]}}}
        - {type: Sort, input: Join, config: {by: id}}
        - {type: WriteToCsv, input: Sort, config: {path: out.csv}}
      """;

  @TempDir Path folder;

  private record Call(Task task, List<Serializable> taken, List<Serializable> given) {}

  private record Recorded(Task task) implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      Call call = new Call(task, new ArrayList<>(), new ArrayList<>());
      values.forEach(call.taken()::add);
      task.run(
          key,
          values,
          new Channels() {
            @Override
            public void emit(int output, long target, Serializable value) {
              call.given().add(value);
              channels.emit(output, target, value);
            }

            @Override
            public List<Serializable> side(int index) {
              return channels.side(index);
            }
          });
      CALLS.add(call);
    }

    @Override
    public void teardown() throws IOException {
      task.teardown();
    }
  }

  @Test
  void piecesGrowWithTheBytesAndNoTaskTakesMuchOfThem() throws IOException {
    long fewer = sortAndCountPieces(4000);
    long more = sortAndCountPieces(12_000);

    long runs = givenBy(StageTask.class, SortedRun.class).count();
    long partitions = callsOf(StageTask.class).filter(call -> bytesOf(call.taken()) > 0).count();
    long total = bytesOf(givenBy(StageTask.class, SortedRun.class).toList());
    assertThat(partitions).isGreaterThan(4 * FAN_OUT);
    assertThat(more).isLessThan(fewer * 7 / 2).isLessThan(runs * partitions / 3);
    for (Call call : CALLS) {
      assertThat(bytesOf(call.taken())).isLessThan(total / 8);
    }
    assertThat(callsOf(RangePartitionTask.class)).allMatch(call -> call.given().size() <= FAN_OUT);
    assertThat(givenBy(SampleMergeTask.class, KeySample.class).mapToInt(KeySample::size).sum())
        .isLessThanOrEqualTo(8 * FAN_OUT * FAN_OUT)
        .isLessThan(givenBy(StageTask.class, KeySample.class).mapToInt(KeySample::size).sum() / 5);
    for (SortedRun piece : givenBy(RangePartitionTask.class, SortedRun.class).toList()) {
      assertThat(encodedSize(piece)).isLessThan(piece.bytes() + 32);
    }
    for (KeySample sample : givenBy(SampleMergeTask.class, KeySample.class).toList()) {
      assertThat(encodedSize(sample)).isLessThan(4 + 24 * sample.size());
    }
  }

  @Test
  void aSmallShuffleHasOneLevel() throws IOException {
    long pieces = sortAndCountPieces(1000);

    long runs = givenBy(StageTask.class, SortedRun.class).count();
    assertThat(callsOf(RangePartitionTask.class).count()).isEqualTo(runs).isGreaterThan(3);
    assertThat(pieces).isBetween(2 * runs, FAN_OUT * runs);
  }

  @Test
  void aJoinInTwoLevelsKeepsItsInputsApart() throws IOException {
    writeRows(4000);

    run(JOIN, SMALL, Placement.EMBEDDED);

    assertJoined(4000);
  }

  @Test
  void aBroadcastSideThatTurnsOutLargeGoesByFileAndSpills() throws IOException {
    writeRows(1500);

    run(JOIN, new SizeLimits(1 << 20, 1 << 20, 20_000, 0), Placement.EMBEDDED);

    assertThat(givenBy(StageTask.class, StoredRun.class)).isNotEmpty();
    assertJoined(1500);
  }

  /** {@link #run} checks it before the end of the run frees what is left. */
  @ParameterizedTest
  @EnumSource(names = {"DIRECT", "EMBEDDED"})
  void memoryIsGivenBackAsStagesEnd(Placement placement) throws IOException {
    writeRows(1500);

    run(JOIN, new SizeLimits(4096, 4096, 1 << 20, Long.MAX_VALUE), placement);

    assertJoined(1500);
  }

  @Test
  void withoutRecordsTheLastStageStillRuns() throws IOException {
    writeRows(4000);

    run(
        READ
            + """
        - {type: Filter, input: Read, config: {keep: 'id < 0'}}
        - {type: Sort, input: Filter, config: {by: k}}
        - {type: Combine, input: Sort, config: {combine: {n: {value: id, fn: count}}}}
        - {type: WriteToCsv, input: Combine, config: {path: out.csv}}
      """,
        SMALL,
        Placement.EMBEDDED);

    assertThat(rows()).containsExactly("0");
  }

  private static int keyOf(int id) {
    return id % 1000 * 7919 % 1000;
  }

  private void writeRows(int count) throws IOException {
    Files.write(
        folder.resolve("in.csv"),
        Stream.concat(
                Stream.of("id,k"), IntStream.range(0, count).mapToObj(id -> id + "," + keyOf(id)))
            .toList());
  }

  private List<String> rows() throws IOException {
    return Files.readString(folder.resolve("out.csv")).lines().skip(1).toList();
  }

  private void assertJoined(int count) throws IOException {
    assertThat(rows())
        .isEqualTo(IntStream.range(0, count).mapToObj(id -> id + "," + id % 1000).toList());
  }

  private long sortAndCountPieces(int count) throws IOException {
    writeRows(count);
    run(SORT, SMALL, Placement.EMBEDDED);
    assertThat(rows())
        .as("a stable sort")
        .isEqualTo(
            IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparing(ShuffleTest::keyOf))
                .map(id -> id + "," + keyOf(id))
                .toList());
    return givenBy(RangePartitionTask.class, SortedRun.class).count();
  }

  private static Stream<Call> callsOf(Class<? extends Task> kind) {
    return CALLS.stream().filter(call -> kind.isInstance(call.task()));
  }

  private static <T> Stream<T> givenBy(Class<? extends Task> kind, Class<T> type) {
    return callsOf(kind)
        .flatMap(call -> call.given().stream())
        .filter(type::isInstance)
        .map(type::cast);
  }

  private static long bytesOf(List<? extends Serializable> values) {
    return values.stream()
        .mapToLong(value -> value instanceof SortedRun run ? run.bytes() : 0)
        .sum();
  }

  private static int encodedSize(Serializable value) throws IOException {
    return CoderUtils.encodeToByteArray(new ValueCoder(), value).length;
  }

  private void run(String yaml, SizeLimits sizes, Placement placement) throws IOException {
    CALLS.clear();
    try (Job job = new Job(folder.toString(), sizes);
        RunResources resources = new RunResources(Workspace.create(folder.toString()))) {
      Checked<Job.Prepared> checked =
          job.prepare(
              new LoadRequest(
                  new SourceFile("pipeline.yaml", yaml), folder.toString(), Map.of(), List.of()));
      assertThat(checked.value()).as(checked.render()).isPresent();
      Plan plan = checked.value().get().plan();
      DirectSupport direct = DirectSupport.open(resources.workspace(), sizes);
      resources.hold(direct);
      RunContext context =
          new RunContext(
              resources.workspace(),
              sizes,
              placement == Placement.DIRECT ? direct : new EngineSupport(placement));
      for (String each : context.folders(plan.graph())) {
        resources.folder(each);
      }
      resources.hold(LaunchedRun.start(resources.workspace(), new Progress()));
      DirectOptions options = PipelineOptionsFactory.as(DirectOptions.class);
      options.setEnforceImmutability(false);
      options.setEnforceEncodability(false);
      Pipeline pipeline = Pipeline.create(options);
      PlanTranslator.apply(plan, context, pipeline);
      TaskWrapping.wrapAll(pipeline, Recorded::new);
      long before = MemoryBudget.reservedInProcess();

      pipeline.run().waitUntilFinish();

      assertThat(context.report().orElseThrow().failure()).isEmpty();
      assertThat(MemoryBudget.reservedInProcess())
          .as("reserved memory")
          .isLessThanOrEqualTo(before);
    }
  }
}
