package dev.trefoil.lang.analysis;

import dev.trefoil.lang.tree.Variable;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the globals through which one record or group can affect a later one. */
final class Carryover {
  private final Footprints footprints;
  private final List<Phase> setUp;
  private final List<Phase> phases;

  /** The globals that a record or group, or the end of the run, may read before assigning them. */
  private final Set<Variable> exposed = new HashSet<>();

  /** The globals that code may reach through another, and so read or change without naming them. */
  private final Set<Variable> aliased = new HashSet<>();

  Carryover(Footprints footprints, List<Phase> setUp, List<Phase> phases, Footprint finish) {
    this.footprints = footprints;
    this.setUp = setUp;
    this.phases = phases;
    Footprint each = footprints.ofAny(phases);
    BitSet assigned = new BitSet();
    expose(finish, assigned, each);
    for (Phase phase : phases) {
      if (phase.runs() == Phase.Runs.FINALLY) {
        assigned.clear();
      }
      expose(footprints.ofAny(List.of(phase)), assigned, each);
      if (phase.runs() != Phase.Runs.PERHAPS) {
        assigned.or(assignedBy(phase));
      }
    }
    if (footprints.callEffects.keepsReferences()
        || footprints.program.globals().stream().anyMatch(global -> global.type().holdsCode())) {
      Stream.concat(footprints.ofAny(setUp).retained.stream(), each.retained.stream())
          .filter(region -> region.part() == Region.Part.VALUE)
          .map(Region::variable)
          .filter(variable -> variable.kind() == Variable.Kind.GLOBAL)
          .forEach(aliased::add);
    }
  }

  private void expose(Footprint code, BitSet assigned, Footprint each) {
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
    Stored left = leftBy(phases, Phase.Runs.FINALLY, variable);
    return left == Stored.Kind.UNKNOWN || !left.equals(leftBy(setUp, Phase.Runs.SURELY, variable));
  }

  private BitSet assignedBy(Phase phase) {
    BitSet always = (BitSet) footprints.of(phase.function()).assigned.clone();
    phase.handlers().forEach(handler -> always.and(footprints.of(handler).assigned));
    return always;
  }

  /** What the next record finds, given which of the phases are sure to have run to their ends. */
  private Stored leftBy(List<Phase> code, Phase.Runs completed, Variable global) {
    Stored value = Stored.Kind.UNKNOWN;
    for (Phase phase : code) {
      Stored stored =
          phase
              .functions()
              .map(function -> footprints.of(function).stored.get(global))
              .filter(Objects::nonNull)
              .reduce(Stored::or)
              .orElse(null);
      if (stored != null) {
        boolean replaces = phase.runs() == completed && assignedBy(phase).get(global.id());
        value = replaces ? stored : value.or(stored);
      }
    }
    return value;
  }
}
