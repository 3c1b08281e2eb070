package dev.trefoil.lang.check;

import dev.trefoil.lang.runtime.CtlErrors;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Stmt;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.util.ArrayList;
import java.util.List;

/** Checks statements. */
final class StatementChecker {
  private final CheckContext context;

  StatementChecker(CheckContext context) {
    this.context = context;
  }

  /** Ends a routine with a value, which it drops if its result is void. */
  static Statement returning(Expression value, Type result) {
    return result == Pseudo.VOID
        ? new Statement.Evaluate(value)
        : new Statement.Return(List.of(value));
  }

  Statement check(Stmt statement) {
    RoutineScope frame = context.frame;
    if (statement instanceof Stmt.Declaration declaration) {
      return declaration(declaration);
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      return new Statement.Evaluate(context.expressions.check(evaluate.expression(), null));
    } else if (statement instanceof Stmt.Block block) {
      return frame.inScope(() -> sequence(block.statements()));
    } else if (statement instanceof Stmt.If choice) {
      return conditional(choice);
    } else if (statement instanceof Stmt.Loop loop) {
      return frame.inScope(() -> loop(loop));
    } else if (statement instanceof Stmt.ForEach loop) {
      return frame.inScope(() -> forEach(loop));
    } else if (statement instanceof Stmt.Switch selection) {
      return frame.inScope(() -> new SwitchChecker(context).check(selection));
    } else if (frame.updates > 0 && leavesUpdate(statement)) {
      return misplaced(
          statement, "this would leave the block of '<-->' before the file is replaced");
    } else if (statement instanceof Stmt.Break) {
      return frame.loops + frame.switches > 0
          ? new Statement.Break()
          : misplaced(statement, "'break' is outside a loop or a switch");
    } else if (statement instanceof Stmt.Continue) {
      return frame.loops > 0
          ? new Statement.Continue()
          : misplaced(statement, "'continue' is outside a loop");
    } else if (statement instanceof Stmt.Return exit) {
      return exit(exit);
    } else if (statement instanceof Stmt.Yield item) {
      return frame.generator && frame.result instanceof StreamType stream
          ? new Statement.Yield(context.expressions.expect(item.value(), stream.item()))
          : misplaced(statement, "a lambda cannot yield");
    } else if (statement instanceof Stmt.Transfer transfer) {
      return new TransferChecker(context).check(transfer);
    } else if (statement instanceof Stmt.Try attempt) {
      Statement body = check(attempt.body());
      return frame.inScope(
          () -> new Statement.Try(body, caught(attempt.caught()), check(attempt.handler())));
    } else if (statement instanceof Stmt.Broken) {
      return Statement.empty();
    }
    return misplaced(statement, "this must stand at the top level, outside any function or block");
  }

  private boolean leavesUpdate(Stmt statement) {
    RoutineScope frame = context.frame;
    return statement instanceof Stmt.Return
        || statement instanceof Stmt.Yield
        || (statement instanceof Stmt.Break && frame.loops + frame.switches == 0)
        || (statement instanceof Stmt.Continue && frame.loops == 0);
  }

  Statement sequence(List<Stmt> statements) {
    Reachability.unreachable(statements)
        .ifPresent(
            statement ->
                context.error(
                    statement.span(), "this can never run, because it follows a return", ""));
    return new Statement.Block(statements.stream().map(this::check).toList());
  }

  private Statement misplaced(Stmt statement, String message) {
    context.error(statement.span(), message, "");
    return Statement.empty();
  }

  private Statement declaration(Stmt.Declaration declaration) {
    Type type = context.types.resolve(declaration.type());
    Expr initializer = declaration.initializer();
    if (initializer == null && declaration.constant()) {
      context.error(declaration.name().span(), "a constant needs a value", "");
    }
    Expression value =
        initializer == null
            ? new Expression.Zero(type, declaration.span())
            : context.expressions.expect(initializer, type);
    Variable.Kind kind = context.atTopLevel() ? Variable.Kind.GLOBAL : Variable.Kind.LOCAL;
    Variable variable = context.declare(declaration.name(), type, kind, declaration.constant());
    if (variable.constant()) {
      SwitchChecker.constantOf(context, value)
          .ifPresent(constant -> context.constants.put(variable, constant));
    }
    return new Statement.Declare(variable, value);
  }

  private Statement scoped(Stmt statement) {
    return context.frame.inScope(() -> check(statement));
  }

  private Statement conditional(Stmt.If choice) {
    List<Expression> conditions = new ArrayList<>();
    List<Statement> bodies = new ArrayList<>();
    for (Stmt.Branch branch : choice.branches()) {
      conditions.add(context.expressions.condition(branch.condition()));
      bodies.add(scoped(branch.body()));
    }
    bodies.add(choice.otherwise() == null ? Statement.empty() : scoped(choice.otherwise()));
    return new Statement.If(conditions, bodies);
  }

  private Statement loop(Stmt.Loop loop) {
    Statement start = loop.start() == null ? Statement.empty() : check(loop.start());
    Expression condition =
        loop.condition() == null
            ? new Expression.Constant(true, Primitive.BOOLEAN, loop.span())
            : context.expressions.condition(loop.condition());
    Statement advance =
        loop.advance() == null
            ? Statement.empty()
            : new Statement.Evaluate(context.expressions.check(loop.advance(), null));
    return new Statement.Block(
        List.of(
            start,
            new Statement.Loop(condition, loopBody(loop.body()), advance, loop.testsFirst())));
  }

  private Statement loopBody(Stmt body) {
    context.frame.loops++;
    Statement checked = scoped(body);
    context.frame.loops--;
    return checked;
  }

  private Statement forEach(Stmt.ForEach loop) {
    Stmt.Declaration declaration = loop.variable();
    Type declared = context.types.resolve(declaration.type());
    Expression items = context.expressions.value(loop.items(), new ListType(declared));
    if (items.is(Operator.LIST) && Coercion.fits(items, new ListType(declared))) {
      items = Coercion.convert(items, new ListType(declared));
    }
    Type item = itemType(items, declared);
    if (!Widening.allows(item, declared)) {
      String hint = item == Primitive.VARIANT ? "declare it as a variant" : "";
      context.error(
          declaration.type().span(),
          "each item is " + Coercion.article(item) + ", not " + Coercion.article(declared),
          hint);
    }
    Variable variable =
        context.declare(declaration.name(), declared, Variable.Kind.ALIAS, declaration.constant());
    return new Statement.ForEach(variable, items, item, loopBody(loop.body()));
  }

  private Type itemType(Expression items, Type declared) {
    Type type = items.type();
    if (type instanceof ListType || type instanceof StreamType || type instanceof MapType) {
      return type.parts().get(type.parts().size() - 1);
    }
    if (type instanceof RecordType || type == Pseudo.ERROR) {
      return declared;
    }
    return type == Primitive.VARIANT
        ? type
        : context
            .invalid(
                items.span(),
                "foreach needs a list, a map, a record or a stream, but this is "
                    + Coercion.article(type),
                "")
            .type();
  }

  private Statement exit(Stmt.Return exit) {
    RoutineScope frame = context.frame;
    Type result = frame.generator ? Pseudo.VOID : frame.result;
    if (frame.enclosing == null && frame.name.equals(CheckContext.TOP_LEVEL)) {
      return misplaced(exit, "'return' is outside a function");
    }
    if (exit.value() == null) {
      frame.bareReturns.add(exit.span());
      return result == null || result == Pseudo.VOID || result == Pseudo.ERROR
          ? new Statement.Return(List.of())
          : misplaced(exit, "this must return " + Coercion.article(result));
    }
    if (result == Pseudo.VOID) {
      return misplaced(
          exit,
          frame.generator
              ? "a function that yields returns no value"
              : "a void function returns no value");
    }
    Expression value =
        result == null
            ? context.expressions.value(exit.value(), null)
            : context.expressions.expect(exit.value(), result);
    frame.returned.add(value);
    return new Statement.Return(List.of(value));
  }

  private Variable caught(Stmt.Declaration declaration) {
    Type type = context.types.resolve(declaration.type());
    if (!Widening.allows(type, CtlErrors.EXCEPTION)) {
      context.error(declaration.type().span(), "only a CTLException can be caught", "");
    }
    return context.declare(
        declaration.name(), CtlErrors.EXCEPTION, Variable.Kind.LOCAL, declaration.constant());
  }
}
