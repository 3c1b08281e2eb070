package dev.trefoil.lang.check;

import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Stmt;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import java.util.List;

/** Checks the statements that push, pull and update, and lowers them to calls. */
final class TransferChecker {
  private final CheckContext context;

  TransferChecker(CheckContext context) {
    this.context = context;
  }

  Statement check(Stmt.Transfer transfer) {
    if (transfer instanceof Stmt.Push push) {
      return new Statement.Evaluate(push(push));
    }
    if (transfer instanceof Stmt.Pull pull) {
      return new Statement.Evaluate(pull(pull));
    }
    if (transfer instanceof Stmt.Describe describe) {
      return new Statement.Evaluate(describe(describe));
    }
    return context.frame.inScope(() -> update((Stmt.Update) transfer));
  }

  private Expression push(Stmt.Push push) {
    Expression value = context.expressions.value(push.value(), Primitive.VARIANT);
    Expression target = resource(push.target(), "'-->' pushes to a resource");
    if (value.type() instanceof StreamType stream && !stream.item().holdsCode()) {
      return Intrinsics.pushAll(value, target, push.span());
    }
    if (value.type().holdsCode()) {
      return context.invalid(
          value.span(),
          Coercion.article(value.type()) + " cannot be pushed",
          value.type() == Pseudo.RESOURCE ? "copy(source, target) copies its content" : "");
    }
    return Intrinsics.push(
        "-->", "push", Coercion.require(context, value, Primitive.VARIANT), target, push.span());
  }

  private Expression pull(Stmt.Pull pull) {
    AssignmentChecker assignments = context.expressions.assignments;
    Expression target = assignments.target(pull.target());
    Expression source = context.expressions.value(pull.source(), null);
    Span span = pull.span();
    if (source.type() instanceof StreamType stream) {
      return assignments.store(target, Intrinsics.pull(source, stream.item(), span), span);
    }
    source = resource(source, "'<--' pulls from a stream or a resource");
    Type type = target.type();
    if (source.type() == Pseudo.ERROR || type == Pseudo.ERROR) {
      return new Expression.Invalid(span);
    }
    if (type != Primitive.VARIANT && type != Primitive.STRING && !type.isBinary()) {
      return context.invalid(
          target.span(),
          "a resource gives a string, a byte or a variant, but this is " + Coercion.article(type),
          "pull into a variant, and cast it");
    }
    String method = type == Primitive.STRING ? "pullText" : type.isBinary() ? "pullBytes" : "pull";
    return assignments.store(target, Intrinsics.read("<--", method, source, type, span), span);
  }

  private Expression describe(Stmt.Describe describe) {
    AssignmentChecker assignments = context.expressions.assignments;
    Expression target = assignments.target(describe.target());
    Expression source = resource(describe.source(), "'<<--' describes a resource");
    Span span = describe.span();
    return assignments.store(
        target, Intrinsics.read("<<--", "describe", source, Primitive.VARIANT, span), span);
  }

  private Statement update(Stmt.Update update) {
    Span span = update.span();
    Expression source = resource(update.resource(), "'<-->' updates a resource");
    Variable kept = context.temporary(Pseudo.RESOURCE, Variable.Kind.LOCAL);
    Expression file = new Expression.Read(kept, update.resource().span());
    Variable content =
        context.declare(update.variable(), Primitive.VARIANT, Variable.Kind.LOCAL, false);
    RoutineScope frame = context.frame;
    int loops = frame.loops;
    int switches = frame.switches;
    frame.loops = 0;
    frame.switches = 0;
    frame.updates++;
    Statement body = context.statements.check(update.body());
    frame.updates--;
    frame.loops = loops;
    frame.switches = switches;
    return new Statement.Block(
        List.of(
            new Statement.Declare(kept, source),
            new Statement.Declare(
                content, Intrinsics.read("<-->", "startUpdate", file, Primitive.VARIANT, span)),
            body,
            new Statement.Evaluate(
                Intrinsics.push(
                    "<-->", "finishUpdate", new Expression.Read(content, span), file, span))));
  }

  private Expression resource(Expr written, String rule) {
    return resource(context.expressions.value(written, Pseudo.RESOURCE), rule);
  }

  private Expression resource(Expression value, String rule) {
    return value.type() == Pseudo.RESOURCE || value.type() == Pseudo.ERROR
        ? value
        : context.invalid(
            value.span(),
            rule + ", but this is " + Coercion.article(value.type()),
            value.type() == Primitive.STRING ? "file(path) gives the resource at a path" : "");
  }
}
