package dev.trefoil.pipeline.load;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.steps.time.WindowInto;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The transforms of one composite or chain, which refer to each other by name. Each is built once,
 * after its inputs.
 */
final class Scope {
  private static final String ONLY_INPUT = "input";

  private final StepLoader loader;
  private final @Nullable Scope parent;
  private final String prefix;
  private final Map<String, Supplier<Port>> inputs;
  private final Optional<Setting> windowing;
  private final List<Transform> members = new ArrayList<>();
  private final Map<Transform, Optional<NamedOutputs>> built = new HashMap<>();
  private final List<Transform> building = new ArrayList<>();

  /** How many of the first members form a chain. */
  private int chained;

  private boolean hasUnreadableMember;

  private Scope(
      StepLoader loader,
      @Nullable Scope parent,
      String prefix,
      Map<String, Supplier<Port>> inputs,
      Optional<Setting> windowing) {
    this.loader = loader;
    this.parent = parent;
    this.prefix = prefix;
    this.inputs = inputs;
    this.windowing = windowing;
  }

  /** Builds a whole pipeline. */
  static void load(Setting pipeline, StepLoader loader) {
    Transform root = new Transform(pipeline);
    if (!root.nests()) {
      throw root.entry(Transform.TYPE)
          .orElseThrow()
          .mistake(
              "a pipeline is a chain or a composite",
              Suggestions.closest(root.type, Transform.NESTING_TYPES)
                  .map(type -> "did you mean '" + type + "'?")
                  .orElse("write type: chain, and list the steps under 'transforms'"));
    }
    root.entry(Transform.INPUT)
        .ifPresent(
            input -> {
              throw input.keyMistake("a pipeline has no input", "start it with a reader");
            });
    new Scope(loader, null, "", Map.of(), root.entry(WindowInto.WINDOWING)).loadMembers(root);
  }

  private NamedOutputs loadMembers(Transform owner) {
    Section section = owner.checkNesting();
    section.get(Transform.SOURCE).ifPresent(this::addMember);
    section.items(Transform.TRANSFORMS).forEach(this::addMember);
    section.get(Transform.SINK).ifPresent(this::addMember);
    chained = owner.type.equals(Transform.CHAIN) || lacksWiring(owner) ? members.size() : 0;
    section.items(Transform.EXTRA).forEach(this::addMember);
    if (members.isEmpty() && !hasUnreadableMember) {
      throw section.missing("steps", "list them under 'transforms'");
    }
    if (section.hasStrayKey() || hasUnreadableMember) {
      loader.missedReference();
    }
    // A stray key may hold the steps that seem to be missing.
    hasUnreadableMember |= section.hasStrayKey() && section.get(Transform.TRANSFORMS).isEmpty();
    ConfigException.each(members, this::outputsOf);
    if (hasUnreadableMember || section.hasStrayKey()) {
      throw new ConfigException();
    }
    if (section.get(Transform.OUTPUT).isEmpty()) {
      return chained == 0 ? NamedOutputs.NONE : outputsOf(members.get(chained - 1));
    }
    Setting output = section.require(Transform.OUTPUT);
    Map<String, Port> ports = new LinkedHashMap<>();
    ConfigException.each(
        output.isMapping() ? output.entries() : List.of(output),
        entry -> ports.computeIfAbsent(entry.name(), name -> resolveOutput(entry)));
    Set<String> errors =
        ports.keySet().stream()
            .filter(name -> loader.isErrorOutput(requireNonNull(ports.get(name))))
            .collect(Collectors.toSet());
    if (parent != null) {
      errors.forEach(
          name -> loader.offer(requireNonNull(ports.get(name)), owner.name + "." + name));
    }
    return new NamedOutputs(ports, errors.size() == ports.size() ? Set.of() : errors);
  }

  /**
   * Finds a chain that lacks {@code type: chain}, and reports that once instead of at each step.
   */
  private boolean lacksWiring(Transform owner) {
    boolean lacks =
        members.size() > 1
            && members.stream()
                .noneMatch(
                    member ->
                        member.entry(Transform.INPUT).isPresent()
                            || member.hasMisplaced(Transform.INPUT))
            && members.stream().skip(1).allMatch(loader::takesInput);
    if (lacks) {
      loader
          .diagnostics()
          .error(
              owner.span,
              "nothing joins these steps",
              "write type: chain beside 'transforms', or give each step an input");
    }
    return lacks;
  }

  private void addMember(Setting entry) {
    Optional<Transform> member = ConfigException.attempt(() -> new Transform(entry));
    hasUnreadableMember |= member.isEmpty();
    member.ifPresent(
        transform -> {
          if (transform.isNamed
              && members.stream()
                  .anyMatch(other -> other.isNamed && other.name.equals(transform.name))) {
            loader
                .diagnostics()
                .error(
                    transform.entry(Transform.NAME).orElseThrow().span(),
                    "another step is already named '" + transform.name + "'",
                    "give each a name of its own");
            // References to this name would reach the first step, and cause misleading errors.
            hasUnreadableMember = true;
          }
          members.add(transform);
        });
  }

  private NamedOutputs outputsOf(Transform member) {
    if (!built.containsKey(member)) {
      building.add(member);
      Optional<NamedOutputs> outputs = ConfigException.attempt(() -> build(member));
      if (outputs.isEmpty() && mayHaveUnreadInputs(member)) {
        loader.missedReference();
      }
      built.put(member, outputs);
      building.remove(member);
    }
    return requireNonNull(built.get(member)).orElseThrow(ConfigException::new);
  }

  /** Whether a member with a mistake may name inputs that were never resolved. */
  private static boolean mayHaveUnreadInputs(Transform member) {
    return member.nests() || member.hasMisplaced(Transform.INPUT);
  }

  private NamedOutputs build(Transform member) {

    Map<String, Supplier<List<Port>>> wanted = inputsOf(member);
    Optional<Setting> own = member.entry(WindowInto.WINDOWING);
    if (!member.nests()) {
      return loader.load(
          member,
          prefix,
          wanted,
          own.or(() -> wanted.isEmpty() ? windowing : Optional.empty()),
          this::resolve);
    }
    Map<String, Supplier<Port>> passed = new LinkedHashMap<>();
    wanted.forEach(
        (alias, ports) -> {
          Optional<Port> port =
              ConfigException.attempt(() -> loader.enter(member, prefix, ports.get(), own));
          passed.put(alias, () -> port.orElseThrow(ConfigException::new));
        });
    return new Scope(
            loader,
            this,
            member.isNamed ? prefix + member.name + "/" : prefix,
            passed,
            own.or(() -> windowing))
        .loadMembers(member);
  }

  /**
   * A member's inputs by alias. They are resolved only when asked for, so that a step's keys are
   * checked even if its input is broken.
   */
  private Map<String, Supplier<List<Port>>> inputsOf(Transform member) {
    Map<String, Supplier<List<Port>>> wanted = new LinkedHashMap<>();
    int place = members.indexOf(member);
    Optional<Setting> given = member.entry(Transform.INPUT);
    if (place < chained
        && given.isPresent()
        && !(place == 0 && given.get().isMapping() && given.get().entries().isEmpty())) {
      loader.missedReference();
      throw given
          .get()
          .keyMistake(
              "a step of a chain takes its input from the step before it",
              "move it under 'extra_transforms', or remove 'type: chain' and give every step an input");
    } else if (given.isPresent()) {
      for (Setting entry : given.get().isMapping() ? given.get().entries() : List.of(given.get())) {
        Function<Setting, Port> take =
            reference ->
                member.nests()
                    ? resolve(reference)
                    : loader.consume(List.of(resolve(reference))).get(0);
        wanted.put(entry.name(), () -> ConfigException.each(entry.items(), take));
      }
    } else if (hasUnreadableMember && place < chained) {
      throw new ConfigException();
    } else if (place == 0 && chained > 0) {
      inputs.forEach((alias, port) -> wanted.put(alias, () -> List.of(port.get())));
    } else if (place < chained) {
      Transform before = members.get(place - 1);
      wanted.put(
          ONLY_INPUT,
          () ->
              List.of(
                  outputsUnlessCyclic(before, member.span)
                      .main(before.name, member.span, loader.diagnostics())));
    }
    return wanted;
  }

  /** In a chain, an output's bare name is that of the last step. */
  private Port resolveOutput(Setting reference) {
    Port ofLast =
        chained == 0 ? null : outputsOf(members.get(chained - 1)).ports().get(reference.text());
    return ofLast != null ? ofLast : resolve(reference);
  }

  private Port resolve(Setting reference) {
    String text = reference.text();
    int dot = text.lastIndexOf('.');
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Supplier<Port> outer = scope.inputs.get(text);
      if (outer != null) {
        return outer.get();
      }
      Optional<Transform> whole = scope.find(text, reference);
      if (whole.isPresent()) {
        return scope
            .outputsUnlessCyclic(whole.get(), reference.span())
            .main(text, reference.span(), loader.diagnostics());
      }
      Optional<Transform> owner =
          dot < 0 ? Optional.empty() : scope.find(text.substring(0, dot), reference);
      if (owner.isPresent()) {
        return output(
            scope.outputsUnlessCyclic(owner.get(), reference.span()),
            owner.get().name,
            text.substring(dot + 1),
            reference);
      }
    }
    loader.missedReference();
    String name = dot < 0 ? text : text.substring(0, dot);
    List<String> known =
        Stream.concat(
                inputs.keySet().stream(),
                members.stream()
                    .filter(member -> !building.contains(member))
                    .map(member -> member.name))
            .toList();
    throw hasUnreadableMember
            || members.stream().anyMatch(member -> member.hasMisplaced(Transform.NAME))
        ? new ConfigException()
        : reference.mistake(
            "there is no step '" + name + "'", Suggestions.closestOrAll(name, known));
  }

  private Port output(NamedOutputs outputs, String owner, String name, Setting reference) {
    Port port = outputs.ports().get(name);
    if (port == null) {
      loader.missedReference();
      String close = Suggestions.didYouMean(name, outputs.ports().keySet());
      boolean single = outputs.ports().size() == 1 && close.isEmpty();
      throw reference.mistake(
          owner + " has no output '" + name + "'",
          single
              ? "for its bad records, give it error_handling: {output: " + name + "}"
              : Suggestions.closestOrAll(name, outputs.ports().keySet()));
    }
    return port;
  }

  /** Finds a member by its name, or else by its type. */
  private Optional<Transform> find(String name, Setting reference) {
    List<Transform> named =
        members.stream()
            .filter(member -> member.isNamed && member.name.equals(name))
            .limit(1)
            .toList();
    List<Transform> typed = members.stream().filter(member -> member.type.equals(name)).toList();
    List<Transform> others =
        typed.size() > 1 ? typed.stream().filter(member -> !member.isNamed).toList() : typed;
    if (named.isEmpty() && typed.size() > 1 && others.size() != 1) {
      loader.missedReference();
      throw reference.mistake(
          "several steps are of the type " + name,
          "give the one that you mean a name, and use that here");
    }
    return (named.isEmpty() ? others : named).stream().findFirst();
  }

  /** A member's outputs, or an error at the reference if they depend on the referring step. */
  private NamedOutputs outputsUnlessCyclic(Transform member, Span place) {
    if (building.contains(member)) {
      List<String> cycle =
          new ArrayList<>(
              building.subList(building.indexOf(member), building.size()).stream()
                  .map(each -> each.name)
                  .toList());
      cycle.add(member.name);
      Collections.reverse(cycle);
      loader
          .diagnostics()
          .error(
              place,
              "these steps form a cycle: " + String.join(" -> ", cycle),
              "no step can take records that come from itself");
      throw new ConfigException();
    }
    return outputsOf(member);
  }
}
