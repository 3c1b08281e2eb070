package dev.trefoil.beam.component;

import static java.util.Objects.requireNonNull;

import dev.trefoil.beam.rows.RowTypes;
import dev.trefoil.beam.rows.RowValues;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.pipeline.graph.LossWarning;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.SideRecords;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionRowTuple;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A vertex inside a DoFn of its own, which takes and gives rows. It belongs to one thread. */
final class RowVertex implements Serializable, StepRun.Services {
  private static final long serialVersionUID = 1;

  final Vertex vertex;
  private final List<Schema> schemas;
  private final List<TupleTag<Row>> tags;
  private final List<PCollectionView<Iterable<Row>>> sides = new ArrayList<>();
  private transient @Nullable Map<Integer, Object> tables;
  private transient @Nullable Set<String> warned;
  private transient DoFn<?, Row>.@Nullable ProcessContext context;

  RowVertex(Vertex vertex, List<PCollection<Row>> tables) {
    this.vertex = vertex;
    this.schemas =
        vertex.outputs().stream().map(port -> RowTypes.spelledSchemaOf(port.type())).toList();
    this.tags = vertex.outputs().stream().map(port -> new TupleTag<Row>(port.name())).toList();
    tables.forEach(table -> sides.add(table.apply("Table " + sides.size(), View.asIterable())));
  }

  <T> PCollectionRowTuple apply(PCollection<T> input, DoFn<T, Row> work) {
    PCollectionTuple all =
        input.apply(
            "Run",
            ParDo.of(work)
                .withSideInputs(sides)
                .withOutputTags(
                    tags.get(0), TupleTagList.of(List.copyOf(tags.subList(1, tags.size())))));
    PCollectionRowTuple outputs = PCollectionRowTuple.empty(input.getPipeline());
    for (int i = 0; i < tags.size(); i++) {
      outputs = outputs.and(tags.get(i).getId(), all.get(tags.get(i)).setRowSchema(schemas.get(i)));
    }
    return outputs;
  }

  /** What is emitted from now on gets the window and the timestamp of this element. */
  void enter(DoFn<?, Row>.ProcessContext element) {
    context = element;
  }

  StepRun newRun() {
    StepRun run = new StepRun(vertex, new RecordPosition(), this);
    for (Port port : vertex.outputs()) {
      Schema schema = schemas.get(port.index());
      TupleTag<Row> tag = tags.get(port.index());
      run.connect(
          port.index(),
          record ->
              requireNonNull(context)
                  .output(tag, converted(() -> RowValues.rowOf(record, schema))));
    }
    return run;
  }

  CtlRecord recordOf(Row row) {
    return converted(() -> RowValues.recordOf(row, vertex.inputs().get(0).type()));
  }

  /** The step's own code must not catch this failure, which no error output could hold either. */
  private <T> T converted(Supplier<T> conversion) {
    try {
      return conversion.get();
    } catch (CtlError error) {
      throw new RunFailure("in " + vertex.step().name() + ": " + error.getMessage());
    }
  }

  @Override
  public <T> T side(Vertex owner, int index, Function<SideRecords, T> build) {
    tables = tables == null ? new HashMap<>() : tables;
    return (T)
        tables.computeIfAbsent(
            index, key -> build.apply(new SideRecords(recordsOf(index), new RecordPosition(), 0)));
  }

  private List<CtlRecord> recordsOf(int side) {
    List<CtlRecord> records = new ArrayList<>();
    for (Row row : requireNonNull(context).sideInput(sides.get(side))) {
      records.add(converted(() -> RowValues.recordOf(row, vertex.sides().get(side).type())));
    }
    return records;
  }

  @Override
  public void progress(long bytes, long records) {}

  @Override
  public void settleLater(List<Settlement> settlements) {
    if (!settlements.isEmpty()) {
      settlements.forEach(Settlement::abort);
      throw new RunFailure(
          "in "
              + vertex.step().name()
              + ": a transform cannot tell whether its job succeeds, so its code cannot write files or take messages, as it does with "
              + settlements.get(0).subject());
    }
  }

  /** A transform has no end at which to count, so each instance logs each place once. */
  @Override
  public void firstLoss(LossWarning warning) {
    warned = warned == null ? new HashSet<>() : warned;
    if (warned.add(warning.excerpt())) {
      LoggerFactory.getLogger(RowVertex.class).warn("{}", warning.renderWithoutCount());
    }
  }

  @Override
  public boolean isFirstUnit() {
    return true;
  }

  @Override
  public Path spillFolder() {
    return Workspace.systemTemp();
  }

  /** Nothing has to close it, since the steps that run here release their own reservations. */
  @Override
  public MemoryBudget memory() {
    return MemoryBudget.open(Long.MAX_VALUE);
  }
}
