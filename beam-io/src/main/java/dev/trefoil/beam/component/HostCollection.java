package dev.trefoil.beam.component;

import dev.trefoil.beam.rows.NativeOperation;
import dev.trefoil.lang.types.RecordType;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.Row;

/** The vertex for a collection that the caller's pipeline supplies. It is not sent to workers. */
final class HostCollection implements NativeOperation {
  private static final long serialVersionUID = 1;

  private final transient PCollection<Row> rows;
  private final RecordType type;

  HostCollection(PCollection<Row> rows, RecordType type) {
    this.rows = rows;
    this.type = type;
  }

  @Override
  public PCollection<Row> expand(Pipeline pipeline, String name, List<PCollection<Row>> inputs) {
    return rows;
  }

  @Override
  public RecordType rowType() {
    return type;
  }
}
