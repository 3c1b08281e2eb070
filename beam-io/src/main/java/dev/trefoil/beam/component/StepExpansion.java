package dev.trefoil.beam.component;

import static java.util.Objects.requireNonNull;

import dev.trefoil.beam.job.Job;
import dev.trefoil.beam.rows.RowTypes;
import dev.trefoil.beam.run.HostedPlan;
import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.LoadContext;
import dev.trefoil.pipeline.config.Parameters;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.ErrorHandling;
import dev.trefoil.pipeline.graph.GraphBuilder;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.load.LoadedPipeline;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.schema.Schemas;
import dev.trefoil.pipeline.steps.PipelineSetup;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.yaml.Node;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.schemas.transforms.Convert;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.windowing.GlobalWindows;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionRowTuple;
import org.apache.beam.sdk.values.PInput;
import org.apache.beam.sdk.values.Row;

/** Checks one step against the collections that it is applied to, and applies it. */
public final class StepExpansion {
  private static final String INPUT = "input";

  private final StepRequest request;
  private final Pipeline pipeline;
  private final StepType type;
  private final Step step;

  /** In the order of their vertices, which come first in the graph. */
  private final Map<String, PCollection<Row>> given = new LinkedHashMap<>();

  private StepExpansion(StepRequest request, PInput input) {
    this.request = request;
    this.pipeline = input.getPipeline();
    this.type = request.type();
    this.step = new Step(type.name(), type.name(), StepRequest.text("type", type.name()).span());
    if (input instanceof PCollectionRowTuple tuple) {
      given.putAll(tuple.getAll());
    } else if (input instanceof PCollection<?> one) {
      require(one.hasSchema(), "needs a collection with a schema; call setRowSchema on it");
      given.put(INPUT, one.apply(Convert.toRows()));
    } else {
      require(input instanceof PBegin, "takes a PCollection or a PCollectionRowTuple");
    }
    boolean reads = type.inputs() == StepType.Inputs.NONE;
    require(
        reads != given.containsKey(INPUT),
        reads
            ? "takes no input; apply it to the pipeline"
            : "needs an input, which in a tuple has the tag '" + INPUT + "'");
  }

  public static PCollectionRowTuple apply(StepRequest request, PInput input) {
    StepExpansion expansion = new StepExpansion(request, input);
    return HostedJobs.within(
        input.getPipeline(),
        planning -> ConfigException.attempt(() -> expansion.load(planning)),
        expansion::apply);
  }

  private void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(type.name() + " " + otherwise);
    }
  }

  private PCollectionRowTuple apply(Job job, Job.Prepared prepared) throws IOException {
    Plan plan = prepared.plan();
    Vertex vertex = plan.graph().vertex(plan.graph().vertices().size() - 1);
    if (vertex.operation() instanceof Operation.Write) {
      job.embed(prepared, pipeline);
      return PCollectionRowTuple.empty(pipeline);
    }

    List<PCollection<Row>> rows = List.copyOf(given.values());
    RowVertex work =
        new RowVertex(
            vertex, vertex.sides().stream().map(side -> rows.get(side.vertex())).toList());
    if (vertex.operation() instanceof Operation.Read) {
      return work.apply(HostedPlan.splitsOf(plan, vertex, pipeline), new RowFns.ReadSplits(work));
    }
    PCollection<Row> input = rows.get(vertex.inputs().get(0).vertex());
    if (vertex.operation() instanceof Operation.PerRecord) {
      return work.apply(input, new RowFns.EachRow(work));
    }
    return work.apply(
        input
            .apply("Keys", ParDo.of(new RowFns.Keys(work)))
            .setCoder(KvCoder.of(ByteArrayCoder.of(), input.getCoder()))
            .apply(GroupByKey.create()),
        new RowFns.GroupFn(work));
  }

  private LoadedPipeline load(PlanningContext planning) {
    Settings settings = request.settings();
    LoadContext loading =
        new LoadContext(planning.diagnostics(), "", Parameters.of(settings.parameters()));
    CompileEnvironment environment = CompileEnvironment.of(settings).withFiles();
    GraphBuilder graph = new GraphBuilder();
    Map<String, Port> ports = new LinkedHashMap<>();
    given.forEach((tag, rows) -> ports.put(tag, enter(graph, tag, rows)));
    StepSetup setup =
        new StepSetup(
            new PipelineSetup(
                environment,
                new Schemas(settingsOf(request.schemas(), loading), environment),
                planning,
                graph,
                unused -> List.of()),
            step,
            new Section(
                type.name(),
                step.span(),
                settingsOf(request.config().values(), loading),
                type.keys(),
                loading),
            ports.containsKey(INPUT) ? Map.of(INPUT, requireNonNull(ports.get(INPUT))) : Map.of(),
            reference ->
                requireNonNull(
                    ports.get(reference.oneOf(ports.keySet(), "collection with the tag"))));
    refuseUnsupported(type.build().apply(setup), setup);
    if (planning.diagnostics().errorCount() > 0) {
      throw new ConfigException();
    }
    return new LoadedPipeline(graph.build(), settings, List.of(), List.of(), List.of());
  }

  private Port enter(GraphBuilder graph, String tag, PCollection<Row> rows) {
    RecordType fields = RowTypes.typeOf(tag, rows.getSchema());
    return graph
        .add(
            step,
            new HostCollection(rows, fields),
            List.of(),
            List.of(),
            List.of(new GraphBuilder.Outlet(tag, fields, Timing.NONE)),
            null)
        .outputs()
        .get(0);
  }

  private static List<Setting> settingsOf(Collection<Node.Entry> entries, LoadContext loading) {
    return entries.stream().map(entry -> new Setting(entry.key(), entry.value(), loading)).toList();
  }

  /** Refuses what works only in a pipeline file, where Trefoil sees all records, in order. */
  private void refuseUnsupported(Vertex vertex, StepSetup setup) {
    Diagnostics diagnostics = setup.diagnostics();
    Operation operation = vertex.operation();
    List<PCollection<Row>> rows = List.copyOf(given.values());
    if (operation instanceof Operation.Read source) {
      require(
          !source.isEndless(),
          "cannot follow its input as a transform; only the trefoil command can");
      source
          .localInput()
          .ifPresent(
              input ->
                  require(
                      false,
                      "cannot read "
                          + input
                          + " as a transform, since the workers may be on other machines"));
    } else {
      operation
          .ordered()
          .ifPresent(
              reason ->
                  diagnostics.error(
                      reason.span(),
                      "the code "
                          + reason.action()
                          + ", so it carries state from one record to the next; a Beam collection has no order, and is divided among workers",
                      "set 'state' to per_key with a 'key', or to per_worker for a cache"));
    }
    ErrorHandling errors = vertex.errors();
    if (errors != null && operation instanceof Operation.Write) {
      diagnostics.error(
          errors.span(), "as a transform, a writer has no output for bad records", "");
    } else if (errors != null && errors.threshold().compareTo(BigDecimal.ONE) < 0) {
      diagnostics.error(
          errors.span(),
          "as a transform, a step has no 'threshold'",
          "count the rows of this output");
    }
    vertex.outputs().forEach(port -> setup.checked(() -> RowTypes.schemaOf(port.type())));
    for (Port side : vertex.sides()) {
      PCollection<Row> table = rows.get(side.vertex());
      require(
          isBounded(table) && table.getWindowingStrategy().getWindowFn() instanceof GlobalWindows,
          "needs the table '" + side.name() + "' bounded, and in the global window");
    }
    Stream<Integer> used =
        Stream.concat(vertex.inputs().stream(), vertex.sides().stream()).map(Port::vertex);
    require(
        used.distinct().count() >= given.size(),
        "is given " + given.keySet() + ", but does not use them all");
    require(
        !(operation instanceof Operation.Write) || isBounded(rows.get(0)),
        "writes one file at the end, and so needs a bounded collection");
  }

  private static boolean isBounded(PCollection<Row> rows) {
    return rows.isBounded() == PCollection.IsBounded.BOUNDED;
  }
}
