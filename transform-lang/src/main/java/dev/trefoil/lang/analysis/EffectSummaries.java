package dev.trefoil.lang.analysis;

import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.tree.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** The effect summaries of all routines, computed to a fixed point. */
final class EffectSummaries {
  final TypedProgram program;
  final CallEffects callEffects;
  final LookupCursors cursors;
  final CallTargets callTargets;

  /** Whether a user's function is taken to keep its other arguments in one that it changes. */
  final boolean userFunctionsRetainArguments;

  /** The ids of all globals and cursors. */
  final BitSet globals = new BitSet();

  /** What the values of each local variable may share, as the routine that declares it names it. */
  private final Map<Variable, AliasSet> held = new HashMap<>();

  private final List<EffectSummary> summaries = new ArrayList<>();
  private final List<BitSet> dependents = new ArrayList<>();
  private final BitSet pending = new BitSet();

  EffectSummaries(TypedProgram program, boolean userFunctionsRetainArguments) {
    this.program = program;
    this.userFunctionsRetainArguments = userFunctionsRetainArguments;
    this.callEffects = new CallEffects(program);
    this.cursors = new LookupCursors(program);
    program.globals().forEach(global -> globals.set(global.id()));
    cursors.all().forEach(cursor -> globals.set(cursor.id()));
    this.callTargets = new CallTargets(program);
    for (int i = 0; i < program.routines().size(); i++) {
      summaries.add(new EffectSummary());
      dependents.add(new BitSet());
    }
    // Definite assignment comes first, since a read after it is not an exposed read.
    iterateToFixedPoint(EffectSummaries::mergeAssigned);
    iterateToFixedPoint(EffectSummary::merge);
  }

  private static boolean mergeAssigned(EffectSummary known, EffectSummary found) {
    int before = known.assigned.cardinality();
    known.assigned.or(found.assigned);
    return known.assigned.cardinality() > before;
  }

  private void iterateToFixedPoint(BiPredicate<EffectSummary, EffectSummary> grows) {
    pending.set(0, summaries.size());
    // In rounds, so that the caller of a thousand functions is not walked again after each.
    int id = 0;
    while (!pending.isEmpty()) {
      id = pending.nextSetBit(id + 1 < pending.length() ? id + 1 : 0);
      pending.clear(id);
      if (grows.test(
          summaries.get(id), new EffectSummarizer(this, program.routines().get(id)).walk())) {
        pending.or(dependents.get(id));
      }
    }
  }

  EffectSummary of(Signature function) {
    return summaries.get(function.id());
  }

  EffectSummary ofAny(List<Phase> phases) {
    EffectSummary union = new EffectSummary();
    phases.stream().flatMap(Phase::functions).forEach(function -> union.merge(of(function)));
    return union;
  }

  /** The callee's summary so far. The caller is analysed again whenever it grows. */
  EffectSummary of(Routine callee, Routine caller) {
    dependents.get(callee.id()).set(caller.id());
    return of(callee.signature());
  }

  AliasSet heldBy(Variable local) {
    return held.getOrDefault(local, AliasSet.NONE);
  }

  /** Its routine is walked again if this is new, since a loop may use the variable further up. */
  void hold(Variable local, AliasSet shared, Routine declarer) {
    AliasSet before = heldBy(local);
    AliasSet after = before.or(shared);
    if (!after.equals(before)) {
      held.put(local, after);
      pending.set(declarer.id());
    }
  }
}
