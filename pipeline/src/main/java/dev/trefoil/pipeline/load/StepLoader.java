package dev.trefoil.pipeline.load;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.graph.StepPorts;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.PipelineSetup;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import dev.trefoil.pipeline.steps.records.Flatten;
import dev.trefoil.pipeline.steps.time.WindowInto;
import dev.trefoil.pipeline.steps.validation.ValidateWithSchema;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns single steps into vertices, and tracks their names and which outputs are consumed. */
final class StepLoader {
  private final PipelineSetup pipeline;
  private final StepTypes types;
  private final Set<String> names = new HashSet<>();
  private final Set<Port> consumed = new HashSet<>();
  private final Map<Port, ErrorOutput> errorOutputs = new LinkedHashMap<>();
  private boolean missedReference;

  /** How an input would name the bad records of a step, and where the step asks for them. */
  private record ErrorOutput(String reference, Span span) {}

  StepLoader(PipelineSetup pipeline, StepTypes types) {
    this.types = types;
    this.pipeline = pipeline;
  }

  Diagnostics diagnostics() {
    return pipeline.planning().diagnostics();
  }

  /** Notes a reference that led nowhere, and that may have been meant for an error output. */
  void missedReference() {
    missedReference = true;
  }

  boolean takesInput(Transform transform) {
    return types.takesInput(transform.type);
  }

  NamedOutputs load(
      Transform transform,
      String prefix,
      Map<String, Supplier<List<Port>>> wanted,
      Optional<Setting> windowing,
      Function<Setting, Port> references) {
    Optional<StepType> known =
        ConfigException.attempt(() -> types.named(transform.entry(Transform.TYPE).orElseThrow()));
    Optional<Section> config =
        known.flatMap(type -> ConfigException.attempt(() -> transform.config(type)));
    Map<String, List<Port>> given = new LinkedHashMap<>();
    ConfigException.each(
        List.copyOf(wanted.entrySet()),
        entry -> consume(given.computeIfAbsent(entry.getKey(), alias -> entry.getValue().get())));
    StepType type = known.orElseThrow(ConfigException::new);
    StepSetup bare =
        new StepSetup(
            pipeline,
            step(transform, prefix),
            config.orElseThrow(ConfigException::new),
            Map.of(),
            reference -> consume(List.of(references.apply(reference))).get(0));
    Optional<Setting> around =
        windowing.filter(setting -> !type.keys().contains(WindowInto.WINDOWING));
    StepSetup setup = bare.withInputs(inputs(type, bare, given, around));
    Vertex vertex = build(type, setup);
    List<Port> outputs = new ArrayList<>(vertex.outputs());
    Port errors = vertex.errors() == null ? null : outputs.remove(outputs.size() - 1);
    if (given.isEmpty() && around.isPresent()) {
      outputs.replaceAll(port -> WindowInto.apply(bare, around.get(), port).outputs().get(0));
    }
    pipeline
        .graph()
        .add(
            new StepPorts(
                bare.step(),
                given.values().stream().flatMap(List::stream).toList(),
                List.copyOf(outputs),
                errors));
    Optional<Setting> schema = setup.config().get(ValidateWithSchema.OUTPUT_SCHEMA);
    if (schema.isPresent()) {
      errors = validate(type, setup, schema.get(), outputs, errors);
    }
    if (errors != null) {
      errorOutputs.put(
          errors,
          new ErrorOutput(
              transform.name + "." + errors.name(), requireNonNull(vertex.errors()).span()));
    }
    Map<String, Port> ports = new LinkedHashMap<>();
    Stream.concat(outputs.stream(), Stream.ofNullable(errors))
        .forEach(port -> ports.put(port.name(), port));
    return new NamedOutputs(ports, errors == null ? Set.of() : Set.of(errors.name()));
  }

  private Vertex build(StepType type, StepSetup setup) {
    try {
      return type.build().apply(setup);
    } catch (ConfigException mistake) {
      // The failed step may have been the consumer of an error output, as a lookup table.
      missedReference |= setup.config().mentions("lookups");
      if (diagnostics().errorCount() == 0) {
        throw mistake;
      }
      return PlaceholderVertex.of(type, setup);
    }
  }

  /**
   * Puts a check behind the main output, as a step of its own so that each one's counts add up. It
   * gives the port with the bad records of both.
   */
  private @Nullable Port validate(
      StepType type, StepSetup setup, Setting schema, List<Port> outputs, @Nullable Port errors) {
    Port main =
        Stream.of(StepSetup.OUTPUT, "good")
            .flatMap(name -> outputs.stream().filter(port -> port.name().equals(name)))
            .findFirst()
            .or(() -> outputs.stream().filter(port -> outputs.size() == 1).findFirst())
            .orElseThrow(
                () ->
                    schema.keyMistake(
                        setup.step().name() + " has no main output for 'output_schema' to check",
                        "use a step of type ValidateWithSchema"));
    StepSetup check = part(setup, schema.name(), ValidateWithSchema.TYPE.name(), main);
    List<Port> checked =
        ValidateWithSchema.apply(
                check, schema, main.name(), type.keys().contains(VertexBuilder.ERROR_HANDLING))
            .outputs();
    outputs.set(outputs.indexOf(main), checked.get(0));
    pipeline
        .graph()
        .add(
            new StepPorts(
                check.step(),
                List.of(main),
                checked.subList(0, 1).stream().toList(),
                errors == null ? null : checked.get(1)));
    if (errors == null) {
      return null;
    }
    StepSetup both = part(setup, errors.name(), "Flatten", errors);
    List<Port> sources = List.of(errors, checked.get(1));
    Port flat =
        Flatten.of(both, sources.stream().map(port -> timedAs(errors, port, both)).toList());
    Port named =
        both.vertex(new Flatten()).from(List.of(flat)).giving(errors.name(), flat.type()).port();
    pipeline.graph().add(new StepPorts(both.step(), sources, List.of(named), null));
    return named;
  }

  /** Gives a port the timing of another. The two sources of an error output must agree on it. */
  private static Port timedAs(Port model, Port port, StepSetup setup) {
    return port.timing().equals(model.timing())
        ? port
        : setup
            .vertex(new Flatten())
            .from(List.of(port))
            .giving(port.type())
            .timed(model.timing())
            .port();
  }

  private StepSetup part(StepSetup whole, String name, String type, Port input) {
    Step step = new Step(unique(whole.step().name() + "/" + name), type, whole.step().span());
    return new StepSetup(
        pipeline, step, whole.config(), Map.of("input", input), whole.references());
  }

  /** Notes the name under which a composite offers an error output to the steps around it. */
  void offer(Port errorOutput, String reference) {
    errorOutputs.computeIfPresent(
        errorOutput, (port, inner) -> new ErrorOutput(reference, inner.span()));
  }

  boolean isErrorOutput(Port port) {
    return errorOutputs.containsKey(port);
  }

  /** One input of a composite, flattened and windowed as it asks. */
  Port enter(Transform composite, String prefix, List<Port> ports, Optional<Setting> windowing) {
    if (ports.size() == 1 && windowing.isEmpty()) {
      return ports.get(0);
    }
    Section nothing =
        new Section(
            composite.type, composite.span, List.of(), List.of(), composite.whole.loading());
    StepSetup setup =
        new StepSetup(
            pipeline, step(composite, prefix), nothing, Map.of(), reference -> ports.get(0));
    Port entered = prepared(setup, consume(ports), windowing);
    pipeline.graph().add(new StepPorts(setup.step(), ports, List.of(entered), null));
    return entered;
  }

  /** Notes that a step takes these ports, even if that step turns out to have a mistake. */
  List<Port> consume(List<Port> ports) {
    consumed.addAll(ports);
    return ports;
  }

  private Step step(Transform transform, String prefix) {
    return new Step(unique(prefix + transform.name), transform.type, transform.span);
  }

  private String unique(String wanted) {
    String name = wanted;
    for (int number = 2; !names.add(name); number++) {
      name = wanted + "_" + number;
    }
    return name;
  }

  private static Map<String, Port> inputs(
      StepType type, StepSetup setup, Map<String, List<Port>> given, Optional<Setting> windowing) {
    Map<String, Port> inputs = new LinkedHashMap<>();
    switch (type.inputs()) {
      case NONE -> {
        if (!given.isEmpty()) {
          throw setup.mistake(
              type.name() + " takes no input",
              "in a chain it must come first; to read several files, give 'path' a list");
        }
      }
      case ONE ->
          inputs.put(
              "input",
              prepared(setup, given.values().stream().flatMap(List::stream).toList(), windowing));
      case NAMED ->
          given.forEach((alias, ports) -> inputs.put(alias, prepared(setup, ports, windowing)));
    }
    return inputs;
  }

  private static Port prepared(StepSetup setup, List<Port> ports, Optional<Setting> windowing) {
    if (ports.isEmpty()) {
      throw setup.mistake(
          setup.step().type() + " needs an input",
          "name a step under 'input', or let it follow one in a pipeline of 'type: chain'");
    }
    Port flat = Flatten.of(setup, ports);
    return windowing
        .map(setting -> WindowInto.apply(setup, setting, flat).outputs().get(0))
        .orElse(flat);
  }

  /** Reports the error outputs whose records would be lost. */
  void checkErrorOutputs() {
    errorOutputs.forEach(
        (port, output) -> {
          if (!missedReference && !consumed.contains(port)) {
            diagnostics()
                .error(
                    output.span(),
                    "no step takes " + output.reference() + ", so its bad records would be lost",
                    "add a writer with input: "
                        + output.reference()
                        + " (in a chain, under 'extra_transforms')");
          }
        });
  }
}
