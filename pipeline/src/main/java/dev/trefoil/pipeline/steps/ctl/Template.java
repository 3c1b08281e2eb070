package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.steps.StepSetup;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the functions that a kind of step calls in its compiled code, and reports those that are
 * missing or misdeclared.
 */
final class Template {
  private static final String ON_ERROR = "OnError";

  private final StepSetup setup;
  private final Compiled compiled;
  private final Span place;

  Template(StepSetup setup, Compiled compiled, Span place) {
    this.setup = setup;
    this.compiled = compiled;
    this.place = place;
  }

  /** The names of the functions that a host may call, given those that are its own. */
  static Set<String> entries(List<String> own) {
    return Stream.concat(
            Stream.of("init", "preExecute", "postExecute", "getMessage"),
            own.stream().flatMap(name -> Stream.of(name, name + ON_ERROR)))
        .collect(Collectors.toSet());
  }

  TemplateFunction required(Type result, String name, Type... parameters) {
    if (compiled.named(name).isEmpty()) {
      setup
          .diagnostics()
          .error(
              place,
              "the code of " + setup.step().type() + " needs a function '" + name + "'",
              "add: function " + spelled(result, name, List.of(parameters)) + " { ... }");
    }
    return optional(result, name, parameters);
  }

  TemplateFunction optional(Type result, String name, Type... parameters) {
    List<Type> withError =
        Stream.concat(Stream.of(Primitive.STRING, Primitive.STRING), Stream.of(parameters))
            .toList();
    return new TemplateFunction(
        name, find(result, name, List.of(parameters)), find(result, name + ON_ERROR, withError));
  }

  /** CloverDX declares it as boolean in some steps, and as void in others. */
  TemplateFunction init() {
    return optional(
        compiled.named("init").stream().anyMatch(init -> init.result() == Pseudo.VOID)
            ? Pseudo.VOID
            : Primitive.BOOLEAN,
        "init");
  }

  private int find(Type result, String name, List<Type> parameters) {
    List<Signature> named = compiled.named(name);
    Optional<Signature> found =
        named.stream()
            .filter(each -> each.result().equals(result) && each.parameters().equals(parameters))
            .findFirst();
    if (found.isEmpty() && !named.isEmpty()) {
      setup
          .diagnostics()
          .error(
              named.get(0).span(),
              setup.step().type() + " cannot call " + named.get(0),
              "declare it as: function " + spelled(result, name, parameters));
    }
    return found.map(Signature::id).orElse(TemplateFunction.ABSENT);
  }

  private static String spelled(Type result, String name, List<Type> parameters) {
    List<String> declared =
        IntStream.range(0, parameters.size())
            .mapToObj(
                i -> {
                  Type type = parameters.get(i);
                  return type
                      + (type instanceof RecordType
                          ? " group"
                          : type == Primitive.INTEGER
                              ? " counter"
                              : i == 0 ? " errorMessage" : " stackTrace");
                })
            .toList();
    return result + " " + name + "(" + String.join(", ", declared) + ")";
  }

  /** The signatures of those of the functions that the script defines. */
  List<Signature> signatures(int... ids) {
    return Arrays.stream(ids)
        .boxed()
        .flatMap(id -> compiled.entries().stream().filter(entry -> entry.id() == id))
        .toList();
  }
}
