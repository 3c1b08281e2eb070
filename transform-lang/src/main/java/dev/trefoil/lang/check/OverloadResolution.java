package dev.trefoil.lang.check;

import static java.util.stream.Collectors.joining;

import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.TypeVariable;
import dev.trefoil.lang.types.Widening;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses among the overloads of one call, and checks its lambdas on the way. */
final class OverloadResolution {
  private static final int MAX_LISTED = 8;

  private final CheckContext context;
  private final Expr.Call call;
  private final List<Overload> overloads;
  private final List<@Nullable Expression> arguments = new ArrayList<>();

  OverloadResolution(CheckContext context, Expr.Call call, List<Overload> overloads) {
    this.context = context;
    this.call = call;
    this.overloads = overloads;
  }

  /** The arguments as written, once {@link #resolve} has found a match. */
  List<Expression> arguments() {
    return arguments.stream().map(Objects::requireNonNull).toList();
  }

  /** The best overload; empty where a mistake has been reported. */
  Optional<OverloadMatch> resolve() {
    for (Expr argument : call.arguments()) {
      boolean later =
          argument instanceof Expr.Lambda || context.expressions.accesses.namesFunction(argument);
      arguments.add(
          later ? null : context.expressions.value(argument, onlyParameter(arguments.size())));
    }
    for (int i = 0; i < arguments.size() && !hasError(); i++) {
      List<OverloadMatch> best = arguments.get(i) == null ? best() : List.of();
      if (!best.isEmpty()) {
        arguments.set(i, function(i, best));
      }
    }
    if (hasError()) {
      return Optional.empty();
    }
    List<OverloadMatch> best = best();
    if (best.isEmpty()) {
      reportMismatch();
    } else if (best.size() > 1 && best.get(0).overload instanceof Overload.OfProgram) {
      String candidates =
          best.stream().map(match -> match.overload.toString()).collect(joining(" and "));
      context.error(
          call.function().span(),
          "this call fits " + candidates + " equally well",
          "make the arguments' types exact");
      return Optional.empty();
    }
    return best.stream().findFirst();
  }

  private @Nullable Type onlyParameter(int position) {
    return overloads.size() == 1
            && overloads.get(0) instanceof Overload.OfProgram only
            && only.takes(call.arguments().size())
        ? only.parameter(position)
        : null;
  }

  private boolean hasError() {
    return arguments.stream()
        .anyMatch(argument -> argument != null && argument.type().mentions(Pseudo.ERROR::equals));
  }

  private List<OverloadMatch> matches() {
    return overloads.stream()
        .filter(overload -> overload.takes(arguments.size()))
        .map(overload -> new OverloadMatch(overload, arguments))
        .toList();
  }

  /**
   * The cheapest matches, the program's own first. A program's own function hides every overload
   * that CTL2 lacks.
   */
  private List<OverloadMatch> best() {
    List<OverloadMatch> fitting = new ArrayList<>(matches());
    fitting.removeIf(match -> !match.fits());
    if (fitting.stream().anyMatch(match -> match.overload instanceof Overload.OfProgram)) {
      fitting.removeIf(
          match ->
              match.overload instanceof Overload.OfLibrary library && !library.function().isCtl2());
    }
    int least = fitting.stream().mapToInt(OverloadMatch::cost).min().orElse(0);
    return fitting.stream().filter(match -> match.cost() == least).toList();
  }

  /** Checks a lambda or a function's name against what the best matches so far ask for. */
  private Expression function(int position, List<OverloadMatch> best) {
    Expr written = call.arguments().get(position);
    List<OverloadMatch> candidates =
        best.stream().filter(match -> fitsArity(match, position)).toList();
    OverloadMatch match = candidates.isEmpty() ? best.get(0) : candidates.get(0);
    FunctionType declared = match.function(position);
    Expr.Lambda lambda =
        written instanceof Expr.Reference name
            ? LambdaChecker.calling(
                new Identifier(name.name(), name.span()), declared.parameters().size())
            : (Expr.Lambda) written;
    boolean known =
        match.settles(declared.result())
            && candidates.stream()
                .allMatch(other -> other.parameter(position).equals(match.parameter(position)));
    FunctionType type =
        (FunctionType) (known ? widenSeed(match, position, lambda) : match).parameter(position);
    Expression checked =
        context.expressions.lambdas.check(
            lambda, type.parameters(), known ? type.result() : null, folds(match.overload));
    arguments.set(position, checked);
    return checked.type() instanceof FunctionType given
            && candidates.stream()
                .noneMatch(other -> new OverloadMatch(other.overload, arguments).fits())
        ? wrongResult(lambda, given.result(), position, candidates)
        : checked;
  }

  /** Whether the function is a fold, whose accumulator only its lambda sees. */
  private static boolean folds(Overload overload) {
    return overload instanceof Overload.OfLibrary library
        && library.function().owner().startsWith("dev.trefoil.lang.library.")
        && List.of("fold", "reduce").contains(library.function().name());
  }

  private Expression wrongResult(
      Expr.Lambda lambda, Type given, int position, List<OverloadMatch> candidates) {
    String wanted =
        candidates.stream()
            .map(match -> resultWanted(match, position))
            .distinct()
            .collect(joining(" or "));
    return context.invalid(
        lambda.body().span(),
        "'"
            + call.function().text()
            + "' needs "
            + wanted
            + " here, but this is "
            + Coercion.article(given),
        given == Primitive.VARIANT ? "a variant needs a cast(..., type) first" : "");
  }

  private static String resultWanted(OverloadMatch match, int position) {
    Type declared = match.function(position).result();
    if (match.settles(declared)) {
      return Coercion.article(((FunctionType) match.parameter(position)).result());
    }
    if (declared instanceof TypeVariable variable) {
      return variable.ordered() ? "a string, number, boolean or date" : "a value";
    }
    return declared instanceof ListType
        ? "a list"
        : declared instanceof StreamType ? "a stream" : Coercion.article(declared);
  }

  private boolean fitsArity(OverloadMatch match, int position) {
    return !(call.arguments().get(position) instanceof Expr.Lambda lambda)
        || lambda.parameters().size()
            == ((FunctionType) match.parameter(position)).parameters().size();
  }

  /** In {@code prices.fold(0, (sum, price) -> sum + price)}, the seed takes the type of the sum. */
  private OverloadMatch widenSeed(OverloadMatch match, int position, Expr.Lambda lambda) {
    Type variable = match.function(position).result();
    FunctionType type = (FunctionType) match.parameter(position);
    int seed = match.overload.parameters().indexOf(variable);
    Expression value = variable instanceof TypeVariable && seed >= 0 ? arguments.get(seed) : null;
    List<Type> declared = match.function(position).parameters();
    if (value == null || declared.size() != 2 || declared.lastIndexOf(variable) != 0) {
      return match;
    }
    Type wider = new FoldSeedInference(context, lambda, type.parameters().get(1)).of(value);
    arguments.set(seed, Coercion.convert(value, wider));
    return new OverloadMatch(match.overload, arguments);
  }

  private void reportMismatch() {
    String name = call.function().text();
    List<OverloadMatch> matches = matches();
    List<Integer> mismatches = matches.size() == 1 ? mismatches(matches.get(0)) : List.of();
    Expression mismatched = mismatches.isEmpty() ? null : arguments.get(mismatches.get(0));
    Type wanted = mismatched == null ? Pseudo.NULL : matches.get(0).parameter(mismatches.get(0));
    if (mismatched != null
        && !wanted.mentions(Pseudo.NULL::equals)
        && !Coercion.fits(mismatched, wanted)) {
      Coercion.require(context, mismatched, wanted);
      return;
    }
    String given =
        arguments.stream()
            .map(argument -> argument == null ? "a function" : argument.type().toString())
            .collect(joining(", ", "(", ")"));
    List<Overload> listed =
        matches.isEmpty() ? overloads : matches.stream().map(match -> match.overload).toList();
    String choices =
        listed.stream()
            .limit(MAX_LISTED)
            .map(overload -> "\n         " + overload)
            .collect(joining());
    context.error(
        call.function().span(),
        "'" + name + "' does not take " + given + "; it is" + choices,
        hint());
  }

  private List<Integer> mismatches(OverloadMatch match) {
    return IntStream.range(0, arguments.size())
        .filter(i -> match.cost(i) == Widening.IMPOSSIBLE)
        .boxed()
        .toList();
  }

  private String hint() {
    List<Type> types = arguments.stream().filter(Objects::nonNull).map(Expression::type).toList();
    if (types.contains(Primitive.VARIANT)) {
      return "a variant needs a cast(..., type) first";
    }
    return types.stream().anyMatch(StreamType.class::isInstance)
        ? "toList() gathers the items of a stream"
        : "";
  }
}
