package dev.trefoil.lang.codegen;

import dev.trefoil.lang.runtime.SwitchTable;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Writes statements. Every jump is a break out of a labelled block. */
final class StatementWriter {
  private final ExpressionWriter expressions;
  private final MethodBody body;
  private final Deque<Integer> breakLabels = new ArrayDeque<>();
  private final Deque<Integer> continueLabels = new ArrayDeque<>();

  /** The sources of the enclosing loops over streams, innermost first. */
  private final Deque<String> openSources = new ArrayDeque<>();

  private int yields;

  StatementWriter(ExpressionWriter expressions, MethodBody body) {
    this.expressions = expressions;
    this.body = body;
  }

  void write(Statement statement) {
    int mark = body.mark();
    if (statement instanceof Statement.Declare declare) {
      boolean shares = declare.variable().kind() == Variable.Kind.ALIAS;
      expressions.stores.declare(
          declare.variable(),
          shares
              ? expressions.value(declare.value())
              : expressions.stores.owned(declare.value(), declare.variable().type()));
    } else if (statement instanceof Statement.Evaluate evaluate) {
      expressions.effect(evaluate.expression());
    } else if (statement instanceof Statement.If choice) {
      conditional(choice);
    } else if (statement instanceof Statement.Loop loop) {
      loop(loop);
    } else if (statement instanceof Statement.ForEach loop) {
      forEach(loop);
    } else if (statement instanceof Statement.Switch selection) {
      selection(selection);
    } else if (statement instanceof Statement.Break) {
      body.add(new JavaStatement.Break(breakLabels.getFirst()));
    } else if (statement instanceof Statement.Continue) {
      body.add(new JavaStatement.Break(continueLabels.getFirst()));
    } else if (statement instanceof Statement.Return) {
      exit(statement.expressions());
    } else if (statement instanceof Statement.Yield yield) {
      body.line("current = " + expressions.stores.owned(yield.item()).object());
      body.add(new JavaStatement.Yield(++yields));
    } else if (statement instanceof Statement.Try attempt) {
      attempt(attempt);
    } else {
      statement.statements().forEach(this::write);
    }
    body.release(mark);
  }

  private List<JavaStatement> nested(Statement statement) {
    return body.nested(() -> write(statement));
  }

  /** A chain is written flat, so that its length does not become depth. */
  private void conditional(Statement.If choice) {
    int last = choice.expressions().size() - 1;
    body.block(
        done -> {
          for (int i = 0; i <= last; i++) {
            int mark = body.mark();
            String condition = expressions.condition(choice.expressions().get(i));
            body.release(mark);
            List<JavaStatement> then = nested(choice.statements().get(i));
            if (i < last) {
              then.add(new JavaStatement.Break(done));
            }
            body.add(
                new JavaStatement.If(
                    condition,
                    then,
                    i < last ? List.of() : nested(choice.statements().get(i + 1))));
          }
        });
  }

  private void loop(Statement.Loop loop) {
    repeat(
        done -> {
          if (loop.testsFirst()) {
            leaveUnless(expressions.condition(loop.condition()), done);
          }
          pass(loop.body(), done);
          write(loop.advance());
          if (!loop.testsFirst()) {
            leaveUnless(expressions.condition(loop.condition()), done);
          }
        });
  }

  private void forEach(Statement.ForEach loop) {
    Type type = loop.items().type();
    String items = expressions.required(loop.items(), "foreach needs something to visit").code();
    boolean stream = type instanceof StreamType;
    int site = body.at(loop.items().span());
    if (type instanceof RecordType) {
      items = "Variants.fields(" + items + ", " + expressions.type(loop.itemType()) + ")";
    } else if (!stream && !(type instanceof ListType)) {
      items = "Variants.items(" + items + ")";
    }
    if (stream) {
      String source = body.keep(JavaTypes.ITEM_SOURCE, items + ".claim()").code();
      closing(source, () -> visit(loop, site, source + ".advance()", source + ".current"));
    } else {
      String source = body.keep("Iterator", items + ".iterator()").code();
      visit(loop, site, source + ".hasNext()", source + ".next()");
    }
  }

  /** Closes a source however its loop ends. See also {@link #exit}. */
  private void closing(String source, Runnable loop) {
    String failure = body.keep("Throwable", "null").code();
    openSources.push(source);
    body.add(
        new JavaStatement.Try(body.nested(loop), new JavaStatement.Line(failure + " = thrown")));
    openSources.pop();
    close(source);
    body.add(
        new JavaStatement.If(failure + " != null", new JavaStatement.Exit("throw " + failure)));
  }

  /** A source that is not null is open, which is how a suspended generator finds its own. */
  private void close(String source) {
    body.add(closeIfOpen(source));
  }

  static JavaStatement closeIfOpen(String source) {
    List<JavaStatement> close =
        List.of(
            new JavaStatement.Line(source + ".close()"),
            new JavaStatement.Line(source + " = null"));
    return new JavaStatement.If(source + " != null", close, List.of());
  }

  private void visit(Statement.ForEach loop, int site, String hasNext, String next) {
    repeat(
        done -> {
          body.line("at = " + site);
          leaveUnless(hasNext, done);
          JavaOperand item = body.keepAsAndRelease(body.mark(), loop.itemType(), next);
          Variable variable = loop.variable();
          expressions.stores.declare(
              variable,
              expressions.convert(item, loop.itemType(), variable.type(), loop.items().span()));
          pass(loop.body(), done);
        });
  }

  private void repeat(java.util.function.IntConsumer pass) {
    body.block(done -> body.add(new JavaStatement.Loop(body.nested(() -> pass.accept(done)))));
  }

  private void leaveUnless(String condition, int label) {
    body.add(new JavaStatement.If("!" + condition, new JavaStatement.Break(label)));
  }

  private void pass(Statement statement, int done) {
    breakLabels.push(done);
    body.block(
        next -> {
          continueLabels.push(next);
          write(statement);
          continueLabels.pop();
        });
    breakLabels.pop();
  }

  private void selection(Statement.Switch selection) {
    // A jump past its declaration must not leave a shared variable without a cell.
    for (Statement section : selection.statements()) {
      for (Statement statement : section.statements()) {
        if (statement instanceof Statement.Declare declare
            && body.unit.isBoxedForCapture(declare.variable())) {
          Variable variable = declare.variable();
          write(
              new Statement.Declare(
                  variable, new Expression.Zero(variable.type(), declare.value().span())));
        }
      }
    }
    String table = body.unit.argument(selection.table(), SwitchTable.class);
    JavaOperand first =
        body.keep(
            "int", table + ".sectionOf(" + expressions.value(selection.subject()).object() + ")");
    body.block(
        done -> {
          breakLabels.push(done);
          for (int i = 0; i < selection.statements().size(); i++) {
            body.add(
                new JavaStatement.If(
                    first.code() + " <= " + i, nested(selection.statements().get(i)), List.of()));
          }
          breakLabels.pop();
        });
  }

  private void exit(List<Expression> result) {
    Signature function = body.routine.signature();
    if (result.isEmpty()) {
      openSources.forEach(this::close);
      body.add(new JavaStatement.Return(function.result() == Pseudo.VOID ? "" : "false"));
      return;
    }
    Expression expression = result.get(0);
    JavaOperand value =
        expressions.convert(
            expressions.value(expression), expression.type(), function.result(), expression.span());
    openSources.forEach(this::close);
    body.add(new JavaStatement.Return(value.as(body.unit.resultOf(function))));
  }

  /** The handler follows the Java {@code catch}, where a generator can resume inside it. */
  private void attempt(Statement.Try attempt) {
    JavaOperand caught = body.keep("CtlRecord", "null");
    body.add(
        new JavaStatement.Try(
            nested(attempt.body()),
            new JavaStatement.Line(caught.code() + " = p.caught(thrown, at)")));
    List<JavaStatement> handler =
        body.nested(
            () -> {
              expressions.stores.declare(attempt.caught(), caught);
              write(attempt.handler());
            });
    body.add(new JavaStatement.If(caught.code() + " != null", handler, List.of()));
  }
}
