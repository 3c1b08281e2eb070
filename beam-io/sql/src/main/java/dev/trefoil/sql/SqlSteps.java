package dev.trefoil.sql;

import static java.util.Objects.requireNonNull;

import dev.trefoil.beam.rows.RowTypes;
import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.graph.Windowing;
import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.Timings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.windowing.FixedWindows;
import org.apache.beam.sdk.transforms.windowing.Window;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.runtime.CalciteContextException;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.parser.SqlParseException;
import org.apache.beam.vendor.calcite.v1_40_0.org.apache.calcite.sql.parser.SqlParserPos;

/** Offers the step, and checks its query by planning it on empty tables. */
public final class SqlSteps implements StepFamily {
  private static final String ONLY_TABLE = "PCOLLECTION";
  private static final Key QUERY =
      Key.required(
          "query",
          Shape.Simple.TEXT,
          "A query in Beam SQL. One input is the table `PCOLLECTION`, and each of several has its alias.");
  private static final Pattern NO_COLUMN =
      Pattern.compile("Column '(.*?)' not found.*", Pattern.DOTALL);

  @Override
  public List<StepType> types() {
    return List.of(
        new StepType(
            "Sql",
            StepType.Inputs.NAMED,
            "Runs a query on its inputs, within each window.",
            List.of(
                QUERY,
                Key.lacking("dialect", "the dialect is Calcite's"),
                Key.lacking("ddl", "read tables with other steps, and name them under 'input'")),
            SqlSteps::build));
  }

  private static Vertex build(StepSetup setup) {
    Setting setting = setup.config().require(QUERY);
    if (!setting.isScalar()) {
      throw setting.mistake("'query' must be one text", "put it in quotes, or after |");
    }
    QueryText text =
        new QueryText(setting.code(), setup.settings().parameters(), setup.diagnostics());
    if (!text.isQuery()) {
      throw setting.mistake(
          "'query' must be a query, which starts with SELECT, WITH or VALUES", "");
    }
    List<Port> inputs = List.copyOf(setup.inputs().values());
    Timing timing = timingOf(setup, inputs);
    List<Schema> schemas =
        inputs.stream().map(port -> setup.checked(() -> RowTypes.schemaOf(port.type()))).toList();
    Map<String, Integer> tables = new LinkedHashMap<>();
    setup.inputs().keySet().forEach(alias -> tables.put(alias, tables.size()));
    if (inputs.size() == 1) {
      tables.put(ONLY_TABLE, 0);
      tables.put(ONLY_TABLE.toLowerCase(Locale.ROOT), 0);
    }
    QueryPlan plan;
    Schema result;
    List<String> selected;
    try {
      PCollectionList<Row> empty = emptyTables(schemas, timing);
      plan = new QueryPlan(text.sql(), tables, empty);
      selected =
          text.unordered().map(sql -> new QueryPlan(sql, tables, empty)).orElse(plan).columns();
      if (selected.stream().anyMatch(column -> column.startsWith("$"))) {
        // The planner has dropped a projection that only named the results of OVER. This one stays.
        String wider =
            "SELECT *, 0 FROM (SELECT * FROM ("
                + text.unordered().orElse(text.sql())
                + "\n) LIMIT 1)";
        selected = new QueryPlan(wider, tables, empty).columns().subList(0, selected.size());
      }
      result = plan.apply("check").getSchema();
    } catch (RuntimeException | AssertionError failure) {
      throw report(failure, text, setup, setting);
    }
    if (plan.hasDecimalKey()
        && inputs.stream()
            .flatMap(port -> port.type().fields().stream())
            .anyMatch(field -> field.type() == Primitive.DECIMAL && field.digits() == null)) {
      setup
          .diagnostics()
          .warning(
              setting.span(),
              "Beam SQL groups decimals by their digits, so 1.5 and 1.50 are different keys",
              "give the key a scale, as in decimal(12,2)");
    }
    plan.show(
        new NumericTextUses(
            table -> inputs.get(requireNonNull(tables.get(table))).type(),
            (use, field) -> use.warn(field, setting.span(), setup.diagnostics())));
    RecordType rows = setup.checked(() -> RowTypes.typeOf(setup.step().name(), result));
    return setup
        .vertex(new Query(text.sql(), tables, rows, plan.order(), plan.offset(), plan.limit()))
        .giving(outputType(rows, selected, inputs))
        .timed(timing)
        .add();
  }

  private static Timing timingOf(StepSetup setup, List<Port> inputs) {
    Timing timing = inputs.isEmpty() ? Timing.NONE : Timings.common(setup, inputs);
    if (timing.windowing() instanceof Windowing.Sessions) {
      throw setup.mistake(
          "Sql does not support session windows",
          "group by SESSION(time, gap) in the query, or use Combine");
    }
    return timing.isWindowed() ? timing : Timing.NONE;
  }

  private static PCollectionList<Row> emptyTables(List<Schema> schemas, Timing timing) {
    Pipeline scratch = Pipeline.create(PipelineOptionsFactory.create());
    PCollectionList<Row> tables = PCollectionList.empty(scratch);
    for (Schema schema : schemas) {
      PCollection<Row> table = scratch.apply("table " + tables.size(), Create.empty(schema));
      tables =
          tables.and(
              timing.isWindowed()
                  ? table.apply(
                      "windows " + tables.size(),
                      Window.into(FixedWindows.of(org.joda.time.Duration.millis(1))))
                  : table);
    }
    return tables;
  }

  /** A column that has the name and the type of an input's field keeps its label and format. */
  private static RecordType outputType(RecordType rows, List<String> selected, List<Port> inputs) {
    List<Field> fields = new ArrayList<>();
    for (String name : selected) {
      Field column = FieldNames.renamed(rows.field(fields.size()), name);
      fields.add(
          inputs.stream()
              .flatMap(port -> port.type().fields().stream())
              .filter(
                  field ->
                      field.name().equals(column.name())
                          && field.type().equals(column.type())
                          && column.format().equals(TextFormat.DEFAULT))
              .findFirst()
              .map(field -> column.named(field.name(), field.label()).withFormat(field.format()))
              .orElse(column)
              .withNullable(true));
    }
    return new RecordType(rows.name(), fields);
  }

  private static ConfigException report(
      Throwable failure, QueryText text, StepSetup setup, Setting setting) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SqlParseException syntax && syntax.getPos() != null) {
        SqlParserPos at = syntax.getPos();
        Span span =
            text.span(at.getLineNum(), at.getColumnNum(), at.getEndLineNum(), at.getEndColumnNum());
        setup
            .diagnostics()
            .error(
                span,
                "the query is not valid SQL: "
                    + Query.firstLine(syntax).replaceAll(" at line \\d+, column \\d+\\.?", ""),
                "a name that is also a word of SQL needs `backquotes`, and text 'single quotes'");
        return new ConfigException();
      }
      if (cause instanceof CalciteContextException wrong && wrong.getCause() != null) {
        String message = Query.firstLine(wrong.getCause());
        setup
            .diagnostics()
            .error(
                text.span(
                    wrong.getPosLine(),
                    wrong.getPosColumn(),
                    wrong.getEndPosLine(),
                    wrong.getEndPosColumn()),
                "in the query: " + message,
                hintFor(message, setup));
        return new ConfigException();
      }
    }
    String reason = Query.firstLine(Query.rootOf(failure));
    return setting.mistake(
        "Beam SQL cannot run this query: "
            + (reason.startsWith("There are not enough rules")
                ? "it lacks one of its features, such as ROLLUP or some uses of OVER"
                : reason),
        "");
  }

  private static String hintFor(String message, StepSetup setup) {
    Matcher column = NO_COLUMN.matcher(message);
    if (column.matches()) {
      return Suggestions.closestOrAll(
          column.group(1),
          setup.inputs().values().stream()
              .flatMap(port -> port.type().fieldNames().stream())
              .distinct()
              .toList());
    }
    if (!message.startsWith("Object '")) {
      return "";
    }
    return switch (setup.inputs().size()) {
      case 0 -> "the step has no input";
      case 1 -> "the input is the table " + ONLY_TABLE;
      default -> "the tables are " + String.join(", ", setup.inputs().keySet());
    };
  }
}
