package dev.trefoil.lang.check;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Finds the type of a fold's seed where the seed alone does not settle it: {@code 0} may stand for
 * a decimal, and {@code []} for a list of strings. It is the narrowest that suits the lambda.
 */
final class FoldSeedInference {
  private static final List<Type> NARROWEST_FIRST =
      List.of(
          Primitive.INTEGER,
          Primitive.LONG,
          Primitive.NUMBER,
          Primitive.DECIMAL,
          Primitive.STRING,
          Primitive.BOOLEAN,
          Primitive.DATE);

  private final CheckContext context;
  private final Expr.Lambda lambda;
  private final Type item;

  /** For a lambda that takes the total so far, and then an item. */
  FoldSeedInference(CheckContext context, Expr.Lambda lambda, Type item) {
    this.context = context;
    this.lambda = lambda;
    this.item = item;
  }

  /** Where no type suits, the one with the fewest mistakes, so that only real ones are reported. */
  Type of(Expression seed) {
    Type best = seed.type();
    if (!best.mentions(part -> part == Pseudo.NULL || part.isNumeric())) {
      return best;
    }
    int fewest = Integer.MAX_VALUE;
    for (Iterator<Type> rest = candidates(seed).iterator(); fewest > 0 && rest.hasNext(); ) {
      Type candidate = rest.next();
      int mistakes = errorCount(candidate);
      if (mistakes < fewest) {
        best = candidate;
        fewest = mistakes;
      }
    }
    return best;
  }

  private List<Type> candidates(Expression seed) {
    List<Type> candidates = new ArrayList<>(List.of(seed.type()));
    context
        .checkSpeculatively(
            () -> context.expressions.lambdas.check(lambda, List.of(seed.type(), item), null))
        .filter(FunctionType.class::isInstance)
        .map(function -> ((FunctionType) function).result())
        .filter(result -> result != Primitive.VARIANT)
        .ifPresent(candidates::add);
    candidates.addAll(seed.type().isNumeric() ? NARROWEST_FIRST : completions(seed.type()));
    candidates.removeIf(type -> type.mentions(Pseudo.NULL::equals) || !Coercion.fits(seed, type));
    return candidates.stream().distinct().toList();
  }

  /** The types that a null, an empty list or an empty map may have been meant to have. */
  private List<Type> completions(Type type) {
    if (type instanceof ListType list) {
      return completions(list.item()).stream().<Type>map(ListType::new).toList();
    }
    if (type instanceof MapType map) {
      return completions(map.key()).stream()
          .filter(key -> key.isOrdered() || key == Primitive.VARIANT)
          .flatMap(key -> completions(map.value()).stream().<Type>map(v -> new MapType(key, v)))
          .toList();
    }
    return type == Pseudo.NULL
        ? Stream.concat(
                NARROWEST_FIRST.stream(), Stream.of(item, new ListType(item), Primitive.VARIANT))
            .toList()
        : List.of(type);
  }

  private int errorCount(Type total) {
    AtomicInteger mistakes = new AtomicInteger();
    Optional<Type> speculativeType =
        context.checkSpeculatively(
            () -> {
              int firstRoutine = context.routines.size();
              Expression checked =
                  context.expressions.lambdas.check(lambda, List.of(total, item), total);
              mistakes.set(context.diagnostics().errorCount() + hiddenCasts(firstRoutine));
              return checked;
            });
    return speculativeType.isPresent() ? mistakes.get() : Integer.MAX_VALUE;
  }

  /** A variant may be appended to any list, but a guess must not be what makes that fail. */
  private int hiddenCasts(int firstRoutine) {
    List<Expression> parts = new ArrayList<>();
    for (Routine routine : context.routines.subList(firstRoutine, context.routines.size())) {
      requireNonNull(routine).body().forEachExpression(parts::add);
    }
    parts.removeIf(
        part -> !part.is(Operator.CAST) || !part.span().equals(part.operands().get(0).span()));
    return parts.size();
  }
}
