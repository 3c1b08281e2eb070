package dev.trefoil.sql;

import dev.trefoil.beam.rows.NativeOperation;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.Row;

/**
 * Runs a query that has been checked.
 *
 * @param tables which of the inputs each table is
 * @param rowType the selected columns, and then those that only order the result
 */
record Query(
    String sql,
    Map<String, Integer> tables,
    RecordType rowType,
    List<NativeOperation.Order> order,
    long offset,
    long limit)
    implements NativeOperation {
  private static final int MAX_REASON = 300;
  private static final Pattern WINDOWING =
      Pattern.compile("\\b(tumble|hop|session)\\b", Pattern.CASE_INSENSITIVE);

  @Override
  public boolean usesEventTime() {
    return WINDOWING.matcher(sql).find();
  }

  @Override
  public PCollection<Row> expand(Pipeline pipeline, String name, List<PCollection<Row>> inputs) {
    return new QueryPlan(sql, tables, PCollectionList.<Row>empty(pipeline).and(inputs)).apply(name);
  }

  /** OFFSET and LIMIT need all rows in one task. */
  @Override
  public boolean hasOneGroup() {
    return offset > 0 || limit < Long.MAX_VALUE;
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    CtlRecord row = new CtlRecord(rowType);
    CtlRecord selected = new CtlRecord(run.vertex.outputs().get(0).type());
    long window = 0;
    long passed = 0;
    while (groups.nextGroup()) {
      while (groups.next()) {
        passed = run.position.windowStart == window ? passed + 1 : 1;
        window = run.position.windowStart;
        if (passed <= offset || passed - offset > limit) {
          continue;
        }
        groups.lend(row);
        for (int i = 0; i < selected.type().size(); i++) {
          selected.copySlot(i, row, i);
        }
        run.emit(selected);
      }
    }
  }

  @Override
  public Optional<String> explain(Throwable failure) {
    Throwable root = rootOf(failure);
    boolean own =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .flatMap(cause -> Arrays.stream(cause.getStackTrace()))
            .map(StackTraceElement::getClassName)
            .anyMatch(
                name ->
                    name.startsWith("org.apache.beam.sdk.extensions.sql.")
                        || name.startsWith(ExactAggregate.class.getName()));
    return own && !(root instanceof RunFailure)
        ? Optional.of("the query failed: " + firstLine(root))
        : Optional.empty();
  }

  static Throwable rootOf(Throwable failure) {
    return failure.getCause() == null ? failure : rootOf(failure.getCause());
  }

  /** The start of Calcite's message, without the grammar or plan that follows it. */
  static String firstLine(Throwable failure) {
    String message = failure.getMessage();
    String line =
        message == null
            ? failure.getClass().getSimpleName()
            : message.lines().findFirst().orElse("");
    return line.length() > MAX_REASON ? line.substring(0, MAX_REASON) + "..." : line;
  }
}
