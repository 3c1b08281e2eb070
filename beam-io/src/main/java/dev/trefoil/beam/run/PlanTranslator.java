package dev.trefoil.beam.run;

import dev.trefoil.beam.rows.NativeOperation;
import dev.trefoil.pipeline.execution.CommitTask;
import dev.trefoil.pipeline.execution.FinishTasks;
import dev.trefoil.pipeline.execution.RangePartitionTask;
import dev.trefoil.pipeline.execution.RunContext;
import dev.trefoil.pipeline.execution.RunnerSupport;
import dev.trefoil.pipeline.execution.SampleMergeTask;
import dev.trefoil.pipeline.execution.SplitTasks;
import dev.trefoil.pipeline.execution.StageTask;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.Stage;
import dev.trefoil.pipeline.plan.StageOutput;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.VarLongCoder;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.transforms.windowing.TimestampCombiner;
import org.apache.beam.sdk.transforms.windowing.Window;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;

/**
 * Makes Beam transforms of a plan. Their elements are few and large: splits of files, sorted runs
 * and results.
 */
final class PlanTranslator {
  private final Pipeline pipeline;
  private final Plan plan;
  private final RunContext context;
  private final Coder<KV<Long, Serializable>> coder;
  private final Set<Integer> partitioned = new HashSet<>();
  private final List<TranslatedOutput> stageOutputs = new ArrayList<>();
  private final List<PCollection<KV<Long, Serializable>>> results = new ArrayList<>();

  private record TranslatedOutput(
      StageOutput output,
      PCollection<KV<Long, Serializable>> runs,
      PCollection<KV<Long, Serializable>> samples) {}

  private PlanTranslator(Pipeline pipeline, Plan plan, RunContext context) {
    this.pipeline = pipeline;
    this.plan = plan;
    this.context = context;
    this.coder =
        KvCoder.of(
            VarLongCoder.of(),
            context
                .runner()
                .references()
                .<Coder<Serializable>>map(ReferenceCoder::new)
                .orElseGet(ValueCoder::new));
  }

  static void apply(Plan plan, RunContext context, Pipeline pipeline) {
    new PlanTranslator(pipeline, plan, context).applyAll();
  }

  /** Only what finds a source's splits, which are the values of the result. */
  static PCollection<KV<Long, Serializable>> splitsOf(
      Plan plan, RunContext context, Vertex source, Pipeline pipeline) {
    PlanTranslator part = new PlanTranslator(pipeline, plan, context);
    Stage stage =
        plan.stages().stream()
            .filter(each -> each.root().id() == source.id())
            .findFirst()
            .orElseThrow();
    Task unpack =
        (key, batches, channels) ->
            batches.forEach(
                batch ->
                    ((SplitTasks.Batch) batch)
                        .splits()
                        .forEach(split -> channels.emit(0, key, split)));
    // Grouping would move the splits to the end of time, where no later timestamp could be given.
    PCollection<byte[]> start =
        pipeline
            .apply(Impulse.create())
            .apply(
                "Early",
                Window.<byte[]>configure().withTimestampCombiner(TimestampCombiner.EARLIEST));
    return part.task(
            "Splits",
            part.grouped("Units", part.splits("Input", stage, start, UnaryOperator.identity())),
            unpack,
            1,
            List.of())
        .get(0)
        .apply(
            "As usual",
            Window.<KV<Long, Serializable>>configure()
                .withTimestampCombiner(TimestampCombiner.END_OF_WINDOW));
  }

  private void applyAll() {
    plan.stages().stream()
        .filter(stage -> stage.partitionLevels() > 0)
        .forEach(stage -> partitioned.add(stage.root().id()));
    plan.stages().forEach(this::applyStage);
    freeSidesEarly();
    applyCommit(new CommitTask(context, plan.graph(), plan.writers()));
  }

  private void applyCommit(CommitTask commit) {
    PCollection<?> ended = grouped("Results", results);
    if (commit.followsFinishTasks()) {
      List<PCollection<KV<Long, Serializable>>> planned =
          task("Plan outputs", ended, new FinishTasks.Planning(commit), 2, List.of());
      PCollection<?> tasks = grouped("Output tasks", List.of(planned.get(FinishTasks.TASKS)));
      PCollection<KV<Long, Serializable>> finished =
          task("Finish outputs", tasks, new FinishTasks.Running(context), 1, List.of()).get(0);
      ended = grouped("Finished outputs", List.of(planned.get(FinishTasks.RESULTS), finished));
    }
    task("Commit", ended, commit, 1, List.of());
  }

  /** For a runner that tears no task down before the end of the run. */
  private void freeSidesEarly() {
    Map<Integer, List<PCollection<KV<Long, Serializable>>>> users = new TreeMap<>();
    for (Stage stage : plan.stages()) {
      stage
          .vertices()
          .filter(vertex -> !vertex.sides().isEmpty())
          .forEach(
              vertex ->
                  users
                      .computeIfAbsent(vertex.id(), id -> new ArrayList<>())
                      .add(results.get(stage.id())));
    }
    users.forEach(
        (vertex, ended) ->
            context
                .runner()
                .sideReleaseTask(vertex)
                .ifPresent(
                    release ->
                        task(
                            "Free sides " + vertex,
                            grouped("Users of sides " + vertex, ended),
                            release,
                            1,
                            List.of())));
  }

  private void applyStage(Stage stage) {
    String name =
        (stage.id() + 1)
            + " "
            + stage
                .vertices()
                .map(vertex -> vertex.step().name())
                .distinct()
                .limit(8)
                .collect(Collectors.joining("+"));
    List<PCollectionView<Iterable<KV<Long, Serializable>>>> sides = new ArrayList<>();
    for (Vertex vertex : stage.vertices().toList()) {
      for (int i = 0; i < vertex.sides().size(); i++) {
        int index = i;
        sides.add(
            view(
                name + " side " + sides.size(),
                outputsTo(vertex, true)
                    .filter(each -> each.output().index() == index)
                    .map(TranslatedOutput::runs)
                    .toList()));
      }
    }
    StageTask task =
        new StageTask(
            context,
            stage,
            plan.graph().steps(),
            context.runner().singlePartitionTask().isPresent() ? Set.of() : partitioned);
    boolean reads = stage.root().operation() instanceof Operation.Read;
    RunnerSupport.Scheduler scheduler =
        reads || (stage.partitionLevels() > 0 && context.runner().singlePartitionTask().isPresent())
            ? context.runner().schedulerOf(stage, plan)
            : new RunnerSupport.Scheduler() {};
    List<PCollection<KV<Long, Serializable>>> units =
        reads
            ? splits(
                name, stage, pipeline.apply(name + " start", Impulse.create()), scheduler::listing)
            : pieces(name, stage, scheduler);
    List<PCollection<KV<Long, Serializable>>> outputs =
        task(
            name,
            grouped(name + " units", units),
            scheduler.running(task),
            task.outputCount(),
            sides);
    results.add(outputs.get(StageTask.RESULTS));
    for (int i = 0; i < stage.outputs().size(); i++) {
      stageOutputs.add(
          new TranslatedOutput(
              stage.outputs().get(i),
              outputs.get(StageTask.runsOf(i)),
              outputs.get(StageTask.samplesOf(i))));
    }
  }

  private List<PCollection<KV<Long, Serializable>>> splits(
      String name, Stage stage, PCollection<byte[]> start, UnaryOperator<Task> scheduling) {
    SplitTasks.ListUnits lister =
        SplitTasks.ListUnits.of(
            plan.splits().getOrDefault(stage.root().id(), List.of()),
            stage.serial().isPresent(),
            plan.sizes().split());
    List<PCollection<KV<Long, Serializable>>> listed =
        task(
            name + " list", start, scheduling.apply(lister), lister.hasProbes() ? 2 : 1, List.of());
    if (listed.size() == 1) {
      return listed;
    }
    List<PCollection<KV<Long, Serializable>>> findings =
        task(
            name + " scan",
            grouped(name + " chunks", List.of(listed.get(1))),
            new SplitTasks.RunProbes(),
            1,
            List.of());
    return List.of(
        listed.get(0),
        task(
                name + " split",
                grouped(name + " scans", findings),
                scheduling.apply(new SplitTasks.DivideSplits()),
                1,
                List.of())
            .get(0));
  }

  private List<PCollection<KV<Long, Serializable>>> pieces(
      String name, Stage stage, RunnerSupport.Scheduler scheduler) {
    Vertex root = stage.root();
    List<PCollection<KV<Long, Serializable>>> runs =
        outputsTo(root, false).map(TranslatedOutput::runs).toList();
    List<PCollection<KV<Long, Serializable>>> samples =
        outputsTo(root, false).map(TranslatedOutput::samples).toList();
    if (root.operation() instanceof NativeOperation) {
      NativeOutput output = applyNative(name, root);
      runs = List.of(output.runs());
      samples = List.of(output.samples());
    }
    return stage.partitionLevels() == 0
        ? runs
        : partition(name, runs, samples, stage.partitionLevels(), scheduler);
  }

  private List<PCollection<KV<Long, Serializable>>> partition(
      String name,
      List<PCollection<KV<Long, Serializable>>> runs,
      List<PCollection<KV<Long, Serializable>>> samples,
      int levels,
      RunnerSupport.Scheduler scheduler) {
    Optional<Task> single = context.runner().singlePartitionTask().map(scheduler::listing);
    if (single.isPresent()) {
      return task(name + " partition", grouped(name + " runs", runs), single.get(), 1, List.of());
    }
    List<PCollection<KV<Long, Serializable>>> merged =
        task(
            name + " merge samples",
            grouped(name + " samples", samples),
            new SampleMergeTask(plan.sizes().fanOut()),
            1,
            List.of());
    List<PCollectionView<Iterable<KV<Long, Serializable>>>> sample =
        List.of(view(name + " sample", merged));
    List<PCollection<KV<Long, Serializable>>> pieces =
        task(
            name + " partition",
            flattened(name + " runs", runs),
            new RangePartitionTask(context, levels, 1),
            1,
            sample);
    return levels == 1
        ? pieces
        : task(
            name + " partition again",
            grouped(name + " ranges", pieces),
            new RangePartitionTask(context, levels, 2),
            1,
            sample);
  }

  private NativeOutput applyNative(String name, Vertex vertex) {
    List<PCollection<KV<Long, Serializable>>> inputs =
        IntStream.range(0, vertex.inputs().size())
            .mapToObj(
                i ->
                    flattened(
                        name + " input " + i,
                        outputsTo(vertex, false)
                            .filter(each -> each.output().index() == i)
                            .map(TranslatedOutput::runs)
                            .toList()))
            .toList();
    return NativeOutput.of(
        name + " output",
        NativeTransforms.expand(pipeline, context.runner(), name + " native", vertex, inputs),
        vertex,
        context,
        coder);
  }

  private Stream<TranslatedOutput> outputsTo(Vertex target, boolean side) {
    return stageOutputs.stream()
        .filter(each -> each.output().target().id() == target.id() && each.output().side() == side);
  }

  private List<PCollection<KV<Long, Serializable>>> task(
      String name,
      PCollection<?> input,
      Task task,
      int outputs,
      List<PCollectionView<Iterable<KV<Long, Serializable>>>> sides) {
    List<TupleTag<KV<Long, Serializable>>> tags =
        IntStream.range(0, outputs)
            .mapToObj(i -> new TupleTag<KV<Long, Serializable>>("out" + i))
            .toList();
    PCollectionTuple all =
        input.apply(
            name,
            ParDo.of(new TaskFn(context.runner().deployable(task), tags, sides))
                .withSideInputs(sides)
                .withOutputTags(
                    tags.get(0), TupleTagList.of(List.copyOf(tags.subList(1, outputs)))));
    return tags.stream().map(tag -> all.get(tag).setCoder(coder)).toList();
  }

  private PCollection<?> grouped(String name, List<PCollection<KV<Long, Serializable>>> parts) {
    return flattened(name, parts).apply(name, GroupByKey.create());
  }

  private PCollectionView<Iterable<KV<Long, Serializable>>> view(
      String name, List<PCollection<KV<Long, Serializable>>> parts) {
    return flattened(name, parts).apply(name, View.asIterable());
  }

  private static PCollection<KV<Long, Serializable>> flattened(
      String name, List<PCollection<KV<Long, Serializable>>> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : PCollectionList.of(parts).apply(name + " flattened", Flatten.pCollections());
  }
}
