package dev.trefoil.lang.check;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.runtime.Operators;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Turns {@code items.filter(...).map(...).fold(...)} into one loop with direct calls, so that no
 * list, stream or boxed number stands between the stages.
 */
final class ChainFusion {
  private final CheckContext context;

  ChainFusion(CheckContext context) {
    this.context = context;
  }

  /** The call itself, unless it is a {@code fold} that can be fused. */
  Expression fuse(Expression.LibraryCall fold) {
    if (!isStage(fold, "fold") || !hasNoEffects(fold.operands().get(1))) {
      return fold;
    }
    Deque<Expression.LibraryCall> stages = new ArrayDeque<>(List.of(fold));
    Expression source = fold.operands().get(0);
    while (source instanceof Expression.LibraryCall call
        && (isStage(call, "filter") || isStage(call, "map"))) {
      stages.push(call);
      source = call.operands().get(0);
    }
    return source.type().parts().size() == 1 && stages.stream().allMatch(this::canFuse)
        ? loop(source, List.copyOf(stages), fold)
        : fold;
  }

  /**
   * The stages of a list run one after another, and each lambda is given a copy of its item. The
   * loop does neither, which only code with effects could notice.
   */
  private boolean canFuse(Expression.LibraryCall stage) {
    return hasNoEffects(lambdaOf(stage))
        || (stage.operands().get(0).type() instanceof StreamType stream
            && !stream.item().isMutable());
  }

  /** The first stage's items, with the error that it would give if they were null. */
  private static Expression present(Expression.LibraryCall stage) {
    Expression source = stage.operands().get(0);
    Builtin.Slot slot =
        new Builtin.Slot(
            stage.function().parameter(0).name(),
            source.type(),
            Object.class.getName(),
            false,
            Builtin.Change.NONE);
    Builtin check =
        new Builtin(
            stage.function().name(),
            Operators.class.getName(),
            "unchanged",
            false,
            false,
            Effect.NONE,
            slot,
            List.of(slot));
    return new Expression.LibraryCall(check, List.of(source), source.type(), source.span());
  }

  private Expression loop(
      Expression source, List<Expression.LibraryCall> stages, Expression.LibraryCall fold) {
    Span span = fold.span();
    Type itemType = source.type().parts().get(0);
    Variable items = context.temporary(source.type(), Variable.Kind.ALIAS);
    Variable item = context.temporary(itemType, Variable.Kind.ALIAS);
    Expression.Read total =
        new Expression.Read(context.temporary(fold.type(), Variable.Kind.LOCAL), span);
    List<Statement> body = new ArrayList<>();
    Expression current = new Expression.Read(item, span);
    for (Expression.LibraryCall stage : stages.subList(0, stages.size() - 1)) {
      Expression result = call(stage, List.of(current));
      if (stage.function().name().equals("filter")) {
        Expression keeps =
            new Expression.Operation(
                Operator.TRUTH, List.of(result), Primitive.BOOLEAN, result.span());
        body.add(
            new Statement.If(List.of(keeps), List.of(Statement.empty(), new Statement.Continue())));
      } else {
        Variable mapped = context.temporary(result.type(), Variable.Kind.ALIAS);
        body.add(new Statement.Declare(mapped, result));
        current = new Expression.Read(mapped, span);
      }
    }
    body.add(
        new Statement.Evaluate(
            AssignmentChecker.assign(total, call(fold, List.of(total, current)), span)));
    List<Statement> steps =
        List.of(
            new Statement.Declare(items, present(stages.get(0))),
            new Statement.Declare(total.variable(), fold.operands().get(1)),
            new Statement.ForEach(
                item,
                new Expression.Read(items, source.span()),
                itemType,
                new Statement.Block(body)));
    return new Expression.BlockExpression(new Statement.Block(steps), total, span);
  }

  private static Expression call(Expression.LibraryCall stage, List<Expression> arguments) {
    Expression.Lambda lambda = (Expression.Lambda) lambdaOf(stage);
    return new Expression.Call(lambda.function(), false, arguments, lambda.span());
  }

  /** A loop would copy a total that is a container at each step, so such a fold stays a call. */
  private static boolean isStage(Expression.LibraryCall call, String name) {
    return call.function().name().equals(name)
        && call.function().owner().startsWith("dev.trefoil.lang.library.")
        && lambdaOf(call) instanceof Expression.Lambda
        && !(name.equals("fold") && call.type().isMutable());
  }

  private static Expression lambdaOf(Expression.LibraryCall stage) {
    return stage.operands().get(stage.operands().size() - 1);
  }

  /** Whether the code is known to have no side effects. */
  private boolean hasNoEffects(Expression code) {
    List<Expression> parts = new ArrayList<>();
    if (code instanceof Expression.Lambda lambda) {
      requireNonNull(context.routines.get(lambda.function().id()))
          .body()
          .forEachExpression(parts::add);
    } else {
      new Statement.Evaluate(code).forEachExpression(parts::add);
    }
    return parts.stream().allMatch(ChainFusion::isEffectFreeNode);
  }

  private static boolean isEffectFreeNode(Expression step) {
    if (step.type().holdsCode()) {
      return false;
    }
    if (step instanceof Expression.LibraryCall call) {
      return call.function().effect() == Effect.NONE
          && call.function().parameters().stream()
              .allMatch(slot -> slot.change() == Builtin.Change.NONE);
    }
    if (step instanceof Expression.Call call) {
      return call.function().pure()
          && call.function().parameters().stream().noneMatch(Type::isMutable);
    }
    return !(step instanceof Expression.Assign
        || step instanceof Expression.CopyFields
        || step instanceof Expression.Evaluation);
  }
}
