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

/** The footprints of all routines, grown until they agree with each other. */
final class Footprints {
  final TypedProgram program;
  final CallEffects callEffects;
  final Cursors cursors;
  final FunctionValues functionValues;

  /** Whether a user's function is taken to keep its other arguments in one that it changes. */
  final boolean usersMayKeep;

  /** The ids of all globals and cursors. */
  final BitSet globals = new BitSet();

  /** What the values of each local variable may share, as the routine that declares it names it. */
  private final Map<Variable, Sharing> held = new HashMap<>();

  private final List<Footprint> footprints = new ArrayList<>();
  private final List<BitSet> dependents = new ArrayList<>();
  private final BitSet pending = new BitSet();

  Footprints(TypedProgram program, boolean usersMayKeep) {
    this.program = program;
    this.usersMayKeep = usersMayKeep;
    this.callEffects = new CallEffects(program);
    this.cursors = new Cursors(program);
    program.globals().forEach(global -> globals.set(global.id()));
    cursors.all().forEach(cursor -> globals.set(cursor.id()));
    this.functionValues = new FunctionValues(program);
    for (int i = 0; i < program.routines().size(); i++) {
      footprints.add(new Footprint());
      dependents.add(new BitSet());
    }
    // What is always assigned comes first, since each such variable is one fewer that is exposed.
    settle(Footprints::absorbAssigned);
    settle(Footprint::absorb);
  }

  private static boolean absorbAssigned(Footprint known, Footprint found) {
    int before = known.assigned.cardinality();
    known.assigned.or(found.assigned);
    return known.assigned.cardinality() > before;
  }

  private void settle(BiPredicate<Footprint, Footprint> grows) {
    pending.set(0, footprints.size());
    // In rounds, so that the caller of a thousand functions is not walked again after each.
    int id = 0;
    while (!pending.isEmpty()) {
      id = pending.nextSetBit(id + 1 < pending.length() ? id + 1 : 0);
      pending.clear(id);
      if (grows.test(
          footprints.get(id), new FootprintWalker(this, program.routines().get(id)).walk())) {
        pending.or(dependents.get(id));
      }
    }
  }

  Footprint of(Signature function) {
    return footprints.get(function.id());
  }

  Footprint ofAny(List<Phase> phases) {
    Footprint union = new Footprint();
    phases.stream().flatMap(Phase::functions).forEach(function -> union.absorb(of(function)));
    return union;
  }

  /** The footprint so far. The asker is walked again whenever it grows. */
  Footprint of(Routine routine, Routine asker) {
    dependents.get(routine.id()).set(asker.id());
    return of(routine.signature());
  }

  Sharing heldBy(Variable local) {
    return held.getOrDefault(local, Sharing.NONE);
  }

  /** Its routine is walked again if this is new, since a loop may use the variable further up. */
  void hold(Variable local, Sharing shared, Routine declarer) {
    Sharing before = heldBy(local);
    Sharing after = before.or(shared);
    if (!after.equals(before)) {
      held.put(local, after);
      pending.set(declarer.id());
    }
  }
}
