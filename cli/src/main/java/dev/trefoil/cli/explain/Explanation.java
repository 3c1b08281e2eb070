package dev.trefoil.cli.explain;

import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.compile.Executable;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.graph.StepPorts;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.Stage;
import dev.trefoil.pipeline.plan.StageOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan in its user's terms: steps and the wires between them, and not vertices and ports. */
record Explanation(String file, List<StepView> steps, List<StageView> stages) {
  /** What a wire carries. */
  enum Kind {
    RECORDS,
    BAD_RECORDS,
    LOOKUP
  }

  /**
   * A wire into a step.
   *
   * @param from the position of the step that it leaves
   * @param output its name, where that step has several; or else empty
   */
  record Wire(int from, String output, Kind kind) {}

  /**
   * One step.
   *
   * @param outputs with the one for bad records
   * @param java the source of each class that its CTL became
   */
  record StepView(
      Step step,
      List<Wire> inputs,
      List<Port> outputs,
      Optional<Reason> ordered,
      List<String> java) {}

  /** One stage: the names of its steps, and sentences on how it runs. */
  record StageView(int number, List<String> steps, List<String> notes) {}

  static Explanation of(String file, Plan plan) {
    Graph graph = plan.graph();
    return new Explanation(
        file,
        graph.steps().stream().map(ports -> view(ports, graph)).toList(),
        plan.stages().stream().map(stage -> view(stage, plan)).toList());
  }

  /** A wire as {@code input} spells it. */
  String reference(Wire wire) {
    return steps.get(wire.from()).step().name()
        + (wire.output().isEmpty() ? "" : "." + wire.output());
  }

  private static StepView view(StepPorts ports, Graph graph) {
    List<Vertex> own =
        graph.vertices().stream().filter(vertex -> vertex.step().equals(ports.step())).toList();
    Stream<Port> sides =
        own.stream()
            .flatMap(vertex -> vertex.sides().stream())
            .filter(port -> !graph.vertex(port.vertex()).step().equals(ports.step()));
    return new StepView(
        ports.step(),
        Stream.concat(
                ports.inputs().stream().flatMap(port -> wires(port, false, graph)),
                sides.flatMap(port -> wires(port, true, graph)))
            .distinct()
            .toList(),
        ports.allOutputs(),
        own.stream().flatMap(vertex -> vertex.operation().ordered().stream()).findFirst(),
        own.stream()
            .flatMap(vertex -> vertex.operation().code().stream())
            .map(Executable::javaSource)
            .distinct()
            .toList());
  }

  /** The port through which records enter a composite belongs to no step, so it is seen through. */
  private static Stream<Wire> wires(Port port, boolean side, Graph graph) {
    for (int from = 0; from < graph.steps().size(); from++) {
      StepPorts step = graph.steps().get(from);
      if (step.allOutputs().contains(port)) {
        boolean bad = port.equals(step.errorOutput());
        Kind kind = side ? Kind.LOOKUP : bad ? Kind.BAD_RECORDS : Kind.RECORDS;
        return Stream.of(new Wire(from, bad || step.outputs().size() > 1 ? port.name() : "", kind));
      }
    }
    return graph.vertex(port.vertex()).inputs().stream()
        .flatMap(input -> wires(input, side, graph));
  }

  private static StageView view(Stage stage, Plan plan) {
    List<String> notes = new ArrayList<>();
    notes.add(pace(stage));
    unreadFields(stage.root()).ifPresent(notes::add);
    for (StageOutput output : stage.outputs()) {
      String targets =
          plan.stages().stream()
              .filter(
                  other -> other.vertices().anyMatch(vertex -> vertex.id() == output.target().id()))
              .map(other -> Integer.toString(other.id() + 1))
              .collect(Collectors.joining(" and "));
      String name = output.target().step().name() + " in stage " + targets;
      notes.add(purpose(output) + name);
    }
    return new StageView(
        stage.id() + 1,
        stage.vertices().map(vertex -> vertex.step().name()).distinct().toList(),
        notes.stream().distinct().toList());
  }

  private static Optional<String> unreadFields(Vertex root) {
    if (!(root.operation() instanceof Operation.Read) || root.unread().isEmpty()) {
      return Optional.empty();
    }
    RecordType type = root.outputs().get(0).type();
    return Optional.of(
        root.unread().stream()
            .mapToObj(i -> type.field(i).name())
            .collect(Collectors.joining(", ", "has fields that no step reads: ", "")));
  }

  private static String purpose(StageOutput output) {
    if (output.side()) {
      return "fills a table in memory for ";
    }
    return output.toOrderedStage() ? "hands its records in order to " : "shuffles records for ";
  }

  private static String pace(Stage stage) {
    if (stage.serial().isEmpty()) {
      return stage.root().operation() instanceof Operation.Shuffled shuffled
              && shuffled.hasOneGroup()
          ? "runs in one piece, because all its records form one group"
          : "can run in parallel";
    }
    String step =
        stage
            .vertices()
            .filter(vertex -> vertex.operation().ordered().isPresent())
            .findFirst()
            .orElse(stage.root())
            .step()
            .name();
    return "runs in order, because " + step + " " + stage.serial().get();
  }
}
