package dev.trefoil.lang.analysis;

import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.StreamType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Computes one routine's effect summary, walking its code in execution order. To be safe, an
 * unknown kind of node counts as stateful.
 */
final class EffectSummarizer {
  /** The nodes that do nothing but evaluate their operands in order. */
  private static final Set<Class<? extends Expression>> INERT =
      Set.of(
          Expression.Constant.class,
          Expression.Zero.class,
          Expression.FieldOf.class,
          Expression.TypeTest.class,
          Expression.OldValue.class,
          Expression.BlockExpression.class);

  private static final Set<String> CLEARING = Set.of("clear", "resetRecord");

  private final EffectSummaries summaries;
  private final Routine routine;
  private final AliasAnalysis aliases;
  private final WriteTracker writes;
  private final EffectSummary found = new EffectSummary();

  /** What was assigned at each {@code break}, by enclosing loop or switch, and at each return. */
  private final Deque<List<BitSet>> breaks = new ArrayDeque<>();

  private final List<BitSet> returns = new ArrayList<>();

  /** The globals that every path to here has assigned; all of them where no path leads here. */
  private BitSet assigned = new BitSet();

  EffectSummarizer(EffectSummaries summaries, Routine routine) {
    this.summaries = summaries;
    this.routine = routine;
    this.aliases = new AliasAnalysis(summaries, routine);
    this.writes = new WriteTracker(summaries, routine, aliases, found);
  }

  EffectSummary walk() {
    statement(routine.body());
    returns.forEach(assigned::and);
    if (!routine.isGenerator()) {
      found.assigned.or(assigned);
    }
    return found;
  }

  private void statement(Statement statement) {
    if (statement instanceof Statement.If choice) {
      conditional(choice);
      return;
    }
    if (statement instanceof Statement.Loop loop) {
      repeated(loop.testsFirst(), () -> expression(loop.condition()), loop.statements());
      return;
    }
    statement.expressions().forEach(this::expression);
    if (statement instanceof Statement.Declare declare) {
      writes.bind(declare.variable(), declare.value());
      assign(declare.variable(), declare.value(), declare.value().span());
    } else if (statement instanceof Statement.ForEach loop) {
      writes.bind(loop.variable(), loop.items());
      repeated(true, () -> {}, loop.statements());
    } else if (statement instanceof Statement.Switch selection) {
      selection(selection);
    } else if (statement instanceof Statement.Try) {
      eitherOf(statement.statements(), this::statement);
    } else if (statement instanceof Statement.Return) {
      statement.expressions().forEach(value -> give(aliases.of(value)));
      jump(returns);
    } else if (statement instanceof Statement.Yield yield) {
      give(aliases.of(yield.item()).withoutOwners());
    } else if (statement instanceof Statement.Break) {
      jump(breaks.getFirst());
    } else if (statement instanceof Statement.Continue) {
      jump(new ArrayList<>());
    } else {
      statement.statements().forEach(this::statement);
      if (!(statement instanceof Statement.Block || statement instanceof Statement.Evaluate)) {
        unknown(routine.signature().span());
      }
    }
  }

  private void give(AliasSet result) {
    found.returned = found.returned.or(result);
  }

  private void unknown(Span span) {
    found.effects.putIfAbsent(Effect.STATE, new Reason("runs code that may keep state", span));
  }

  private void conditional(Statement.If choice) {
    List<BitSet> ends = new ArrayList<>();
    for (int i = 0; i < choice.expressions().size(); i++) {
      expression(choice.expressions().get(i));
      Statement body = choice.statements().get(i);
      ends.add(walkOptional(() -> statement(body)));
    }
    statement(choice.statements().get(choice.expressions().size()));
    ends.forEach(assigned::and);
  }

  private void repeated(boolean testsFirst, Runnable test, List<Statement> parts) {
    BitSet tested = walkOptional(test);
    assigned = testsFirst ? tested : assigned;
    breaks.push(new ArrayList<>());
    parts.forEach(part -> walkOptional(() -> statement(part)));
    breaks.pop();
  }

  private void selection(Statement.Switch selection) {
    BitSet before = (BitSet) assigned.clone();
    breaks.push(new ArrayList<>());
    for (Statement section : selection.statements()) {
      assigned = (BitSet) before.clone();
      statement(section);
    }
    breaks.pop().forEach(assigned::and);
    if (selection.table().otherwise() == selection.statements().size()) {
      assigned = before;
    }
  }

  private void jump(List<BitSet> arrivals) {
    arrivals.add(assigned);
    assigned = (BitSet) summaries.globals.clone();
  }

  /** Walks code that may not run, and gives what would be assigned after it. */
  private BitSet walkOptional(Runnable walk) {
    BitSet before = (BitSet) assigned.clone();
    walk.run();
    BitSet after = assigned;
    assigned = before;
    return after;
  }

  private <T> void eitherOf(List<T> paths, Consumer<T> walk) {
    List<BitSet> ends = paths.stream().map(path -> walkOptional(() -> walk.accept(path))).toList();
    assigned = ends.get(0);
    ends.forEach(assigned::and);
  }

  private void expression(Expression value) {
    List<Expression> operands = value.operands();
    if (value instanceof Expression.Read read) {
      read(read);
    } else if (value instanceof Expression.Conditional choice) {
      expression(choice.condition());
      eitherOf(operands.subList(1, 3), this::expression);
    } else if (value instanceof Expression.Coalesce) {
      expression(operands.get(0));
      walkOptional(() -> expression(operands.get(1)));
    } else if (value instanceof Expression.Fallback) {
      eitherOf(operands, this::expression);
    } else if (value instanceof Expression.Assign assign) {
      assignment(assign);
    } else if (value instanceof Expression.CopyFields copy) {
      int fields = ((RecordType) copy.type()).size();
      boolean wholly = IntStream.range(0, fields).allMatch(copy.mapping()::fills);
      locate(copy.target(), wholly);
      expression(copy.source());
      overwrite(copy.target(), wholly, copy.source().type() == Pseudo.NULL);
    } else if (value instanceof Expression.LibraryCall call) {
      libraryCall(call);
    } else if (value instanceof Expression.Lambda lambda) {
      Routine code = summaries.program.routine(lambda.function());
      mayRun(code);
      writes.applyCaptureWrites(code);
    } else {
      if (value instanceof Expression.BlockExpression sequence) {
        statement(sequence.before());
      }
      operands.forEach(this::expression);
      afterOperands(value);
    }
  }

  private void afterOperands(Expression value) {
    List<Expression> operands = value.operands();
    if (value instanceof Expression.Call call) {
      // A host's function is called from evalExpression(), which the host counts as state.
      if (!call.inHost()) {
        call(summaries.program.routine(call.function()), operands);
      }
    } else if (value instanceof Expression.Invoke) {
      summaries
          .callTargets
          .calledBy(operands.get(0))
          .forEach(
              lambda -> writes.applyArgumentWrites(lambda, operands.subList(1, operands.size())));
    } else if (value instanceof Expression.Operation operation) {
      if (changesFirstOperand(operation.operator())) {
        writes.change(operands.get(0));
      }
    } else if (value instanceof Expression.Evaluation) {
      found.effects.putIfAbsent(
          Effect.STATE, new Reason("calls evalExpression(), which can run any code", value.span()));
    } else if (!INERT.contains(value.getClass())) {
      unknown(value.span());
    }
  }

  private static boolean changesFirstOperand(Operator operator) {
    return switch (operator) {
      case EXTEND -> true;
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, NEGATE, NOT, CONCATENATE, MERGE -> false;
      case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, IS_NULL, TRUTH -> false;
      case CONVERT, CAST, LIST, MAP, ITEM -> false;
    };
  }

  private void call(Routine callee, List<Expression> arguments) {
    assigned.or(mayRun(callee).assigned);
    // A fused chain calls its lambdas directly.
    writes.applyCaptureWrites(callee);
    writes.applyArgumentWrites(callee, arguments);
  }

  private void assignment(Expression.Assign assign) {
    Expression target = assign.target();
    if (assign.mode() == Expression.Assign.Mode.PLAIN) {
      target.operands().forEach(this::expression);
    } else {
      expression(target);
    }
    expression(assign.value());
    writes.store(target, assign.value());
    if (target instanceof Expression.Read read) {
      assign(read.variable(), assign.value(), assign.span());
    } else {
      writes.change(target.operands().get(0));
    }
    if (assign.value().is(Operator.EXTEND)) {
      writes.change(target);
    }
  }

  private void libraryCall(Expression.LibraryCall call) {
    Builtin function = call.function();
    List<Expression> operands = call.operands();
    for (int i = 0; i < operands.size(); i++) {
      locate(operands.get(i), function.parameter(i).change() == Builtin.Change.WHOLLY);
    }
    for (int i = 0; i < operands.size(); i++) {
      Builtin.Change change = function.parameter(i).change();
      if (change != Builtin.Change.NONE) {
        overwrite(
            operands.get(i),
            change == Builtin.Change.WHOLLY,
            function.isCtl2() && CLEARING.contains(function.name()));
      }
    }
    writes.applyLibraryCall(call);
    summaries.callEffects.note(call, found.effects);
    summaries.cursors.of(call).ifPresent(cursor -> move(cursor, call));
  }

  private void move(Variable cursor, Expression.LibraryCall call) {
    if (call.function().method().equals("next")) {
      read(new Expression.Read(cursor, call.span()));
    }
    assign(cursor, AbstractValue.Kind.UNKNOWN, call.span());
  }

  /** Evaluates an operand, short of reading a global whose content is to be wholly replaced. */
  private void locate(Expression operand, boolean wholly) {
    Variable global = wholly ? globalIn(operand) : null;
    if (global == null) {
      expression(operand);
    } else if (!assigned.get(global.id())) {
      found.reused.add(global);
    }
  }

  private void overwrite(Expression target, boolean wholly, boolean clears) {
    Variable global = wholly ? globalIn(target) : null;
    if (global == null) {
      writes.change(target);
    } else {
      assign(
          global,
          clears ? AbstractValue.cleared(global.type()) : AbstractValue.Kind.UNKNOWN,
          target.span());
    }
  }

  private static @Nullable Variable globalIn(Expression value) {
    if (value.is(Operator.CONVERT)) {
      return globalIn(value.operands().get(0));
    }
    return value instanceof Expression.Read read && read.variable().kind() == Variable.Kind.GLOBAL
        ? read.variable()
        : null;
  }

  /**
   * A lambda's effects are charged to the code that creates it. One that was made elsewhere arrives
   * through a global or a captured variable, so reading such a variable counts for whatever it may
   * hold.
   */
  private void read(Expression.Read read) {
    Variable variable = read.variable();
    boolean global = variable.kind() == Variable.Kind.GLOBAL;
    if (global && !assigned.get(variable.id())) {
      found.exposed.add(variable);
    }
    if (variable.type().holdsCode() && !aliases.declares(variable)) {
      boolean advances = variable.type().mentions(StreamType.class::isInstance);
      for (Routine held : summaries.callTargets.runBy(read)) {
        advances |=
            mayRun(held).written.keySet().stream()
                .anyMatch(region -> held.captures().contains(region.variable()));
      }
      if (advances) {
        writes.assign(variable, AbstractValue.Kind.UNKNOWN, read.span());
      }
    }
  }

  /** Notes what another routine may do, short of changing its arguments and captures. */
  private EffectSummary mayRun(Routine other) {
    EffectSummary summary = summaries.of(other, routine);
    summary.exposed.stream().filter(this::isUnassigned).forEach(found.exposed::add);
    summary.reused.stream().filter(this::isUnassigned).forEach(found.reused::add);
    summary.effects.forEach(found.effects::putIfAbsent);
    writes.applyGlobalWrites(summary);
    return summary;
  }

  private boolean isUnassigned(Variable global) {
    return !assigned.get(global.id());
  }

  private void assign(Variable variable, Expression value, Span span) {
    if (variable.kind() == Variable.Kind.GLOBAL && variable.type().isMutable() && !isNew(value)) {
      found.nulled.add(variable);
    }
    assign(variable, AbstractValue.of(value), span);
  }

  /** Whether the value is a container that is made on the spot, and so is not null. */
  private static boolean isNew(Expression value) {
    return value.is(Operator.CONVERT)
        ? isNew(value.operands().get(0))
        : (value instanceof Expression.Zero && value.type() != Primitive.VARIANT)
            || Stream.of(Operator.LIST, Operator.MAP, Operator.MERGE, Operator.EXTEND)
                .anyMatch(value::is);
  }

  private void assign(Variable variable, AbstractValue value, Span span) {
    if (variable.kind() == Variable.Kind.GLOBAL) {
      assigned.set(variable.id());
    }
    writes.assign(variable, value, span);
  }
}
