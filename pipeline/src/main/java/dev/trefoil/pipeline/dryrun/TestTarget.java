package dev.trefoil.pipeline.dryrun;

import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.graph.StepPorts;
import dev.trefoil.pipeline.steps.records.Flatten;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The step or composite that a test names.
 *
 * @param steps the step, or those of the composite
 * @param output what follows the dot in {@code Step.output}; or else empty
 */
record TestTarget(
    Graph graph, Setting reference, String name, List<StepPorts> steps, String output) {
  /** A reference gives a name, or else a type. A step inside a composite needs no prefix. */
  static TestTarget of(Setting reference, Graph graph) {
    String text = reference.text();
    List<StepPorts> whole = find(text, reference, graph);
    int dot = text.lastIndexOf('.');
    if (!whole.isEmpty()) {
      return new TestTarget(graph, reference, text, whole, "");
    }
    String name = dot < 0 ? text : text.substring(0, dot);
    List<StepPorts> owner = find(name, reference, graph);
    if (owner.isEmpty()) {
      throw reference.mistake(
          "there is no step '" + name + "'",
          Suggestions.closestOrAll(
              name, graph.steps().stream().map(step -> step.step().name()).toList()));
    }
    return new TestTarget(graph, reference, name, owner, text.substring(dot + 1));
  }

  private static List<StepPorts> find(String name, Setting reference, Graph graph) {
    List<StepPorts> typed = matching(graph, step -> step.type().equals(name));
    // Steps without names are called Filter, Filter_2 and so on; the bare type then means none.
    List<StepPorts> found =
        matching(
            graph,
            step ->
                step.name().equals(name)
                    || (step.type().equals(name) && step.name().equals(name + "_2")));
    List<StepPorts> members = matching(graph, step -> step.name().startsWith(name + "/"));
    if (found.isEmpty() && !members.isEmpty()) {
      return members;
    }
    found = found.isEmpty() ? matching(graph, step -> step.name().endsWith("/" + name)) : found;
    found = found.isEmpty() ? typed : found;
    if (found.size() > 1) {
      throw reference.mistake(
          "'" + name + "' could be any of " + names(found),
          "give the one that you mean a name of its own, and use that here");
    }
    return found;
  }

  private static List<StepPorts> matching(Graph graph, Predicate<Step> test) {
    return graph.steps().stream().filter(step -> test.test(step.step())).toList();
  }

  private static String names(List<StepPorts> steps) {
    return steps.stream().map(step -> step.step().name()).collect(Collectors.joining(", "));
  }

  Set<Step> members() {
    return steps.stream().map(StepPorts::step).collect(Collectors.toUnmodifiableSet());
  }

  Port outputPort() {
    List<Port> all = steps.stream().flatMap(step -> step.allOutputs().stream()).toList();
    List<Port> inner = steps.stream().flatMap(step -> step.inputs().stream()).toList();
    List<Port> offered =
        all.stream().filter(port -> !inner.contains(port) || isTakenOutside(port)).toList();
    List<Port> ports =
        offered.stream()
            .filter(
                port ->
                    output.isEmpty()
                        ? steps.stream().noneMatch(step -> port.equals(step.errorOutput()))
                        : port.name().equals(output))
            .toList();
    if (ports.size() == 1) {
      return ports.get(0);
    }
    List<String> names = offered.stream().map(Port::name).toList();
    if (ports.isEmpty() && (output.isEmpty() || names.isEmpty())) {
      throw reference.mistake(
          name + " has no output", "to check what a writer gets, name it under 'expected_inputs'");
    }
    if (ports.isEmpty()) {
      throw reference.mistake(
          name + " has no output '" + output + "'", Suggestions.closestOrAll(output, names));
    }
    throw reference.mistake(
        name + " has several outputs",
        steps.size() > 1
            ? "name one of its steps: " + names(steps)
            : "name one, as in " + name + "." + names.get(0));
  }

  private boolean isTakenOutside(Port port) {
    return graph.steps().stream()
        .anyMatch(step -> !steps.contains(step) && step.inputs().contains(port));
  }

  /** Where its records come in, after several inputs have been flattened. */
  Port inputPort() {
    if (!output.isEmpty()) {
      throw reference.mistake("an input has no name of its own", "write only " + name);
    }
    List<Port> own = steps.stream().flatMap(step -> step.allOutputs().stream()).toList();
    List<Port> ports =
        steps.stream()
            .flatMap(step -> step.inputs().stream())
            .filter(port -> !own.contains(port))
            .toList();
    if (ports.isEmpty()) {
      throw reference.mistake(
          name + " takes no input", "name it under 'mock_outputs' or 'expected_outputs'");
    }
    if (steps.size() == 1 ? ports.size() == 1 : Set.copyOf(ports).size() == 1) {
      return ports.get(0);
    }
    return graph.vertices().stream()
        .filter(vertex -> steps.size() == 1 && vertex.step().equals(steps.get(0).step()))
        .filter(
            vertex ->
                vertex.operation() instanceof Flatten && vertex.inputs().size() == ports.size())
        .map(vertex -> vertex.outputs().get(0))
        .findFirst()
        .orElseThrow(
            () ->
                reference.mistake(
                    name + " has several inputs",
                    "name the outputs of the steps that feed it instead"));
  }
}
