package dev.trefoil.beam.rows;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EngineOperation;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.Row;

/**
 * A vertex whose work is a transform of Beam's own, on rows: a source if it has no inputs. Beam's
 * collections have no order, so the rows that it gives are sorted, and then start a stage as a
 * shuffle's entries do.
 */
public interface NativeOperation extends EngineOperation {
  /**
   * Applies the transform, and gives a bounded collection of rows of {@link #rowType}.
   *
   * @param name what the names of its transforms start with
   * @param inputs the vertex's, with the schemas of {@link RowTypes#schemaOf}, in their windows
   */
  PCollection<Row> expand(Pipeline pipeline, String name, List<PCollection<Row>> inputs);

  RecordType rowType();

  /** One field that orders rows. */
  record Order(int field, boolean descending, boolean nullsFirst) implements Serializable {}

  /** What orders its rows before all their fields do, from left to right. */
  default List<Order> order() {
    return List.of();
  }

  /** Whether it puts rows in windows of its own. */
  default boolean usesEventTime() {
    return false;
  }

  /** A message for users, if a failure of the job comes from this kind of transform. */
  default Optional<String> explain(Throwable failure) {
    return Optional.empty();
  }

  @Override
  default boolean keepsSize() {
    return false;
  }

  @Override
  default RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    ByteSink noKey = new ByteSink(0);
    return record -> entries.add(noKey, record);
  }

  @Override
  default void gather(Groups groups, StepRun run) throws IOException {
    run.emitAll(groups, new CtlRecord(rowType()));
  }
}
