package dev.trefoil.lang.analysis;

import dev.trefoil.lang.tree.Variable;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the globals through which one record or group can affect a later one. */
final class CarriedStateAnalysis {
  private final EffectSummaries summaries;
  private final List<Phase> setUp;
  private final List<Phase> phases;

  /** The globals that a record or group, or the end of the run, may read before assigning them. */
  private final Set<Variable> exposed = new HashSet<>();

  /** The globals that code may reach through another, and so read or change without naming them. */
  private final Set<Variable> aliased = new HashSet<>();

  CarriedStateAnalysis(
      EffectSummaries summaries, List<Phase> setUp, List<Phase> phases, EffectSummary finish) {
    this.summaries = summaries;
    this.setUp = setUp;
    this.phases = phases;
    EffectSummary each = summaries.ofAny(phases);
    BitSet assigned = new BitSet();
    addExposedReads(finish, assigned, each);
    for (Phase phase : phases) {
      if (phase.runs() == Phase.Runs.FINALLY) {
        assigned.clear();
      }
      addExposedReads(summaries.ofAny(List.of(phase)), assigned, each);
      if (phase.runs() != Phase.Runs.PERHAPS) {
        assigned.or(assignedBy(phase));
      }
    }
    if (summaries.callEffects.keepsReferences()
        || summaries.program.globals().stream().anyMatch(global -> global.type().holdsCode())) {
      Stream.concat(summaries.ofAny(setUp).retained.stream(), each.retained.stream())
          .filter(region -> region.part() == MemoryRegion.Part.VALUE)
          .map(MemoryRegion::variable)
          .filter(variable -> variable.kind() == Variable.Kind.GLOBAL)
          .forEach(aliased::add);
    }
  }

  private void addExposedReads(EffectSummary code, BitSet assigned, EffectSummary each) {
    Stream.concat(code.exposed.stream(), code.reused.stream().filter(each.nulled::contains))
        .filter(global -> !assigned.get(global.id()))
        .forEach(exposed::add);
  }

  /** Whether a write to this variable may be seen for another record or group. */
  boolean carries(Variable variable) {
    if (aliased.contains(variable)) {
      return true;
    }
    if (!exposed.contains(variable)) {
      return false;
    }
    AbstractValue left = valueAfter(phases, Phase.Runs.FINALLY, variable);
    return left == AbstractValue.Kind.UNKNOWN
        || !left.equals(valueAfter(setUp, Phase.Runs.SURELY, variable));
  }

  private BitSet assignedBy(Phase phase) {
    BitSet always = (BitSet) summaries.of(phase.function()).assigned.clone();
    phase.handlers().forEach(handler -> always.and(summaries.of(handler).assigned));
    return always;
  }

  /** What the next record finds, given which of the phases are sure to have run to their ends. */
  private AbstractValue valueAfter(List<Phase> code, Phase.Runs completed, Variable global) {
    AbstractValue value = AbstractValue.Kind.UNKNOWN;
    for (Phase phase : code) {
      AbstractValue stored =
          phase
              .functions()
              .map(function -> summaries.of(function).stored.get(global))
              .filter(Objects::nonNull)
              .reduce(AbstractValue::or)
              .orElse(null);
      if (stored != null) {
        boolean replaces = phase.runs() == completed && assignedBy(phase).get(global.id());
        value = replaces ? stored : value.or(stored);
      }
    }
    return value;
  }
}
