package dev.trefoil.pipeline.steps;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.ErrorHandling;
import dev.trefoil.pipeline.graph.GraphBuilder;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A vertex that is being described. */
public final class VertexBuilder {
  private static final Key OUTPUT =
      Key.required(
          "output",
          Shape.Simple.TEXT,
          "The name of the output for bad records, which another step must take as its input.");
  private static final Key THRESHOLD =
      Key.optional(
          "threshold",
          Shape.Simple.NUMBER,
          "The greatest share of records that may be bad before the run fails, such as `0.01`.");

  /** The key of the steps that can meet a bad record. */
  public static final Key ERROR_HANDLING =
      Key.optional(
          "error_handling",
          new Shape.Keys(List.of(OUTPUT, THRESHOLD)),
          "Sends bad records to an output of their own, instead of ending the run.");

  private final StepSetup setup;
  private final Operation operation;
  private final Map<String, RecordType> outputs = new LinkedHashMap<>();
  private List<Port> inputs;
  private List<Port> sides = List.of();
  private @Nullable Timing timing;

  VertexBuilder(StepSetup setup, Operation operation) {
    this.setup = setup;
    this.operation = operation;
    this.inputs = List.copyOf(setup.inputs().values());
  }

  public VertexBuilder from(List<Port> ports) {
    inputs = ports;
    return this;
  }

  public VertexBuilder holding(List<Port> ports) {
    sides = ports;
    return this;
  }

  public VertexBuilder giving(String name, RecordType type) {
    outputs.put(name, type);
    return this;
  }

  public VertexBuilder giving(RecordType type) {
    return giving(StepSetup.OUTPUT, type);
  }

  /** Without this, records keep the timing of the first input. */
  public VertexBuilder timed(Timing newTiming) {
    timing = newTiming;
    return this;
  }

  /** Adds a vertex that meets no bad records. */
  public Vertex add() {
    return setup.pipeline().graph().add(setup.step(), operation, inputs, sides, outlets(), null);
  }

  /** Adds a vertex with one output, and gives that. */
  public Port port() {
    return add().outputs().get(0);
  }

  /** Adds a vertex whose bad records are those of the step's input. */
  public Vertex addGuarded() {
    return addGuarded(setup.input().type());
  }

  /** Adds a vertex, with an output for bad elements of this type if the step asks for one. */
  public Vertex addGuarded(Type element) {
    Optional<Section> asked =
        setup
            .config()
            .get(ERROR_HANDLING)
            .map(setting -> setting.section("error_handling", List.of(OUTPUT, THRESHOLD)));
    if (asked.isEmpty()) {
      return add();
    }
    Setting name = asked.get().require(OUTPUT);
    if (outputs.containsKey(name.text())) {
      throw name.mistake(
          "the step already has an output '" + name.text() + "'",
          "give bad records another, such as 'rejected'");
    }
    List<GraphBuilder.Outlet> outlets = outlets();
    outlets.add(
        new GraphBuilder.Outlet(
            name.text(), ErrorHandling.rejectionOf(Field.of("element", element)), inputTiming()));
    ErrorHandling errors =
        new ErrorHandling(
            name.span(), asked.get().get(THRESHOLD).map(Setting::fraction).orElse(BigDecimal.ONE));
    return setup.pipeline().graph().add(setup.step(), operation, inputs, sides, outlets, errors);
  }

  private List<GraphBuilder.Outlet> outlets() {
    List<GraphBuilder.Outlet> outlets = new ArrayList<>();
    outputs.forEach(
        (name, type) ->
            outlets.add(
                new GraphBuilder.Outlet(name, type, timing != null ? timing : inputTiming())));
    return outlets;
  }

  private Timing inputTiming() {
    return inputs.isEmpty() ? Timing.NONE : inputs.get(0).timing();
  }
}
