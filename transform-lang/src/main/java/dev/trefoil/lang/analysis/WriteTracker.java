package dev.trefoil.lang.analysis;

import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.StreamType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Adds to one routine's effect summary what it writes, and which references escape from it. An
 * escape that cannot be tracked counts as a write.
 */
final class WriteTracker {
  private final EffectSummaries summaries;
  private final Routine routine;
  private final AliasAnalysis aliases;
  private final EffectSummary found;

  WriteTracker(
      EffectSummaries summaries, Routine routine, AliasAnalysis aliases, EffectSummary found) {
    this.summaries = summaries;
    this.routine = routine;
    this.aliases = aliases;
    this.found = found;
  }

  void assign(Variable variable, AbstractValue value, Span span) {
    if (!aliases.declares(variable)) {
      write(new MemoryRegion(variable, MemoryRegion.Part.BINDING), value, span);
    }
  }

  void change(Expression container) {
    write(aliases.of(container).owners(), container.span());
    if (container.type().isBinary() && container instanceof Expression.Read read) {
      assign(read.variable(), AbstractValue.Kind.UNKNOWN, container.span());
    }
  }

  /** Gives a variable a value, which is a copy unless the variable is an alias. */
  void bind(Variable variable, Expression value) {
    AliasSet shared = aliases.of(value);
    hold(
        variable,
        variable.kind() == Variable.Kind.ALIAS ? shared : shared.withoutOwners(),
        value.span());
  }

  /** Puts a copy of a value in a variable, a field or an item. */
  void store(Expression target, Expression value) {
    AliasSet shared = aliases.of(value).withoutOwners();
    if (target instanceof Expression.Read read) {
      hold(read.variable(), shared, value.span());
    } else {
      storeInContainer(target, shared, value.span());
    }
  }

  private void hold(Variable variable, AliasSet shared, Span span) {
    if (aliases.declares(variable)) {
      summaries.hold(variable, shared, routine);
    } else {
      escape(shared, span);
    }
  }

  private void storeInContainer(Expression container, AliasSet shared, Span span) {
    Expression root = container;
    while (root instanceof Expression.FieldOf
        || root.is(Operator.ITEM)
        || root.is(Operator.CONVERT)) {
      root = root.operands().get(0);
    }
    if (root instanceof Expression.Read read && read.variable().kind() == Variable.Kind.LOCAL) {
      hold(read.variable(), shared, span);
    } else {
      escape(shared, span);
    }
  }

  private void escape(AliasSet shared, Span span) {
    write(shared.all(), span);
    found.retained.addAll(shared.all());
  }

  /** A closure or a generator goes on using the values that it was made with. */
  void retain(Variable variable) {
    if (variable.type().isMutable()) {
      found.retained.addAll(aliases.resolve(new MemoryRegion(variable, MemoryRegion.Part.VALUE)));
    }
  }

  /** What another routine does to globals and ports. */
  void applyGlobalWrites(EffectSummary other) {
    other.written.forEach(
        (region, span) -> {
          if (!region.variable().isLocal()) {
            write(
                region,
                other.stored.getOrDefault(region.variable(), AbstractValue.Kind.UNKNOWN),
                span);
          }
        });
    other.retained.stream()
        .filter(region -> !region.variable().isLocal())
        .forEach(found.retained::add);
    found.nulled.addAll(other.nulled);
  }

  /** What a lambda that is made here does to the variables that it captures. */
  void applyCaptureWrites(Routine lambda) {
    EffectSummary other = summaries.of(lambda, routine);
    other.written.forEach(
        (region, span) -> {
          if (lambda.captures().contains(region.variable())) {
            write(aliases.resolve(region), span);
          }
        });
    lambda.captures().forEach(this::retain);
  }

  /** What a routine does to its arguments. */
  void applyArgumentWrites(Routine callee, List<Expression> arguments) {
    applyArgumentWrites(callee, i -> aliases.of(arguments.get(i)), i -> arguments.get(i).span());
  }

  private void applyArgumentWrites(
      Routine callee, IntFunction<AliasSet> argument, IntFunction<Span> span) {
    EffectSummary other = summaries.of(callee, routine);
    for (int i = 0; i < callee.parameters().size(); i++) {
      for (MemoryRegion.Part part : MemoryRegion.Part.values()) {
        MemoryRegion region = new MemoryRegion(callee.parameters().get(i), part);
        if (other.written.containsKey(region)) {
          write(argument.apply(i).regions(part), span.apply(i));
        }
        if (other.retained.contains(region) || callee.isGenerator()) {
          found.retained.addAll(argument.apply(i).regions(part));
        }
      }
    }
  }

  /** A library function may pass on whatever it can reach: to a lambda, a container or a stream. */
  void applyLibraryCall(Expression.LibraryCall call) {
    Builtin function = call.function();
    List<Expression> operands = call.operands();
    for (int i = 0; i < operands.size(); i++) {
      Expression operand = operands.get(i);
      if (operand.type().mentions(FunctionType.class::isInstance)) {
        AliasSet given = aliases.givenTo(function, operands);
        for (Routine lambda : summaries.callTargets.runBy(operand)) {
          applyArgumentWrites(lambda, position -> given, position -> call.span());
        }
      }
      if (function.parameter(i).change() != Builtin.Change.NONE
          && CallEffects.canKeepReferences(operand)
          && (summaries.userFunctionsRetainArguments || !function.isUsers())) {
        List<Expression> others = new ArrayList<>(operands);
        others.remove(i);
        storeInContainer(operand, aliases.givenTo(function, others), call.span());
      }
    }
    if (!function.copiesArguments() && call.type().mentions(StreamType.class::isInstance)) {
      escape(aliases.givenTo(function, operands), call.span());
    }
  }

  private void write(Set<MemoryRegion> regions, Span span) {
    regions.forEach(region -> write(region, AbstractValue.Kind.UNKNOWN, span));
  }

  private void write(MemoryRegion region, AbstractValue value, Span span) {
    if (region.variable().kind() == Variable.Kind.GLOBAL) {
      found.stored.merge(region.variable(), value, AbstractValue::or);
    }
    found.written.putIfAbsent(region, span);
  }
}
