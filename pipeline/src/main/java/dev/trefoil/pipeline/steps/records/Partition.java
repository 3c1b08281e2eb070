package dev.trefoil.pipeline.steps.records;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.FormulaOperation;
import dev.trefoil.pipeline.steps.FormulaSink;
import dev.trefoil.pipeline.steps.Formulas;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Sends each record to the output that an expression names.
 *
 * @param unknown the port for any other name, or -1
 */
record Partition(Formulas formulas, List<String> names, int unknown) implements FormulaOperation {
  private static final Key BY =
      Key.required(
          "by", Shape.Simple.EXPRESSION, "An expression that gives the name of an output.");
  private static final Key OUTPUTS =
      Key.required("outputs", Shape.Simple.TEXTS, "The names of the outputs.");
  private static final Key UNKNOWN_OUTPUT =
      Key.optional(
          "unknown_output",
          Shape.Simple.TEXT,
          "The output for null and for any other name. Without it, such a record is a bad one.");

  static final StepType TYPE =
      new StepType(
          "Partition",
          StepType.Inputs.ONE,
          "Sends each record to one of several outputs.",
          List.of(BY, OUTPUTS, UNKNOWN_OUTPUT, Formulas.LANGUAGE, VertexBuilder.ERROR_HANDLING),
          Partition::build);

  private static Vertex build(StepSetup setup) {
    Optional<String> unknown = setup.config().get(UNKNOWN_OUTPUT).map(Setting::text);
    List<String> names =
        Stream.concat(
                setup.config().require(OUTPUTS).items().stream().map(Setting::text),
                unknown.stream())
            .distinct()
            .toList();
    if (names.isEmpty()) {
      throw setup.config().require(OUTPUTS).mistake("'outputs' must name at least one output", "");
    }
    Formulas by =
        Formulas.compile(
            setup, BY, "a string", type -> type == Primitive.STRING || type == Primitive.VARIANT);
    VertexBuilder vertex =
        setup.vertex(new Partition(by, names, unknown.map(names::indexOf).orElse(-1)));
    names.forEach(name -> vertex.giving(name, setup.input().type()));
    return vertex.addGuarded();
  }

  @Override
  public RecordSink open(StepRun run) {
    Map<Object, Integer> ports = new HashMap<>();
    names.forEach(name -> ports.put(name, ports.size()));
    return new FormulaSink(formulas, run) {
      @Override
      protected void handle(CtlRecord record) throws IOException {
        Object name = evaluate(0, record);
        int port = ports.getOrDefault(name, unknown);
        if (port < 0) {
          throw new CtlError(
              "'by' gave "
                  + Display.quoted(name)
                  + ", which is none of the outputs "
                  + String.join(", ", names)
                  + "; 'unknown_output' names one for such records");
        }
        run.emit(port, record);
      }
    };
  }
}
