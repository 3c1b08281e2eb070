package dev.trefoil.lang.analysis;

import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.StreamType;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells whether a program's code is pure, and whether it carries state between records. */
public final class EffectAnalysis {
  private final TypedProgram program;
  private final EffectSummaries summaries;

  /** Takes users' functions as declared. For purity, a cautious guess would reject valid code. */
  private final EffectSummaries asDeclared;

  public EffectAnalysis(TypedProgram program) {
    this.program = program;
    this.summaries = new EffectSummaries(program, true);
    this.asDeclared =
        summaries.callEffects.keepsReferences() ? new EffectSummaries(program, false) : summaries;
  }

  /**
   * Reports each function that is declared pure and is not, and each impure lambda given to one.
   */
  public void checkPurity(Diagnostics diagnostics) {
    for (Routine routine : program.routines()) {
      Signature function = routine.signature();
      if (function.pure()) {
        impurity(function)
            .ifPresent(
                reason ->
                    diagnostics.error(
                        reason.span(),
                        "'" + function.name() + "' is pure, but it " + reason.action(),
                        ""));
      } else {
        routine.body().forEachExpression(expression -> checkArguments(expression, diagnostics));
      }
    }
  }

  private void checkArguments(Expression expression, Diagnostics diagnostics) {
    if (!(expression instanceof Expression.Call call) || !call.function().pure()) {
      return;
    }
    for (Expression argument : call.operands()) {
      // What a stream does is charged to the code that made it.
      if (argument.type() instanceof FunctionType
          || (argument.type().holdsCode()
              && !argument.type().mentions(StreamType.class::isInstance))) {
        summaries.callTargets.runBy(argument).stream()
            .flatMap(lambda -> impurity(lambda.signature()).stream())
            .findFirst()
            .ifPresent(
                reason ->
                    diagnostics.error(
                        argument.span(),
                        "'"
                            + call.function().name()
                            + "' is pure, but it is given a function that "
                            + reason,
                        ""));
      }
    }
  }

  private Optional<Reason> impurity(Signature function) {
    EffectSummary summary = asDeclared.of(function);
    return summary.effects.values().stream()
        .findFirst()
        .or(() -> firstWrite(summary, variable -> !variable.isLocal()));
  }

  /**
   * Why a step must see its records in order, in one instance of the program, if it must.
   *
   * @param setUp the functions that run before the first record
   * @param perRecord the functions that run for records
   * @param finish the functions that run after the last record
   */
  public Optional<Reason> state(
      List<Signature> setUp, List<Signature> perRecord, List<Signature> finish) {
    return stateInPhases(setUp, phases(perRecord, Phase.Runs.PERHAPS), finish);
  }

  private static List<Phase> phases(List<Signature> functions, Phase.Runs runs) {
    return functions.stream().map(each -> new Phase(each, List.of(), runs)).toList();
  }

  /**
   * As {@link #state}, for a step that takes each record or group through several functions, and
   * starts no other until they are done. A global that they assign before they read it is no state,
   * nor is one that a final phase sets back to the value that it started with.
   *
   * @param setUp in the order in which they run; the top level may be left out
   */
  public Optional<Reason> stateInPhases(
      List<Signature> setUp, List<Phase> phases, List<Signature> finish) {
    Signature topLevel = program.routines().get(TypedProgram.TOP_LEVEL).signature();
    List<Phase> start =
        phases(
            Stream.concat(Stream.of(topLevel), setUp.stream()).distinct().toList(),
            Phase.Runs.SURELY);
    EffectSummary before = summaries.ofAny(start);
    EffectSummary each = summaries.ofAny(phases);
    EffectSummary after = summaries.ofAny(phases(finish, Phase.Runs.SURELY));
    return Stream.of(
            firstWrite(each, new CarriedStateAnalysis(summaries, start, phases, after)::carries)
                .orElse(null),
            each.effects.get(Effect.STATE),
            before.effects.get(Effect.STATE),
            after.effects.get(Effect.STATE),
            summaries.callEffects.changesBytes().orElse(null),
            // Each instance would start from another time or another random value.
            before.effects.get(Effect.OBSERVES),
            before.effects.get(Effect.RANDOM))
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** Whether the code may change the record at an input port. */
  public boolean changesInput() {
    return program.routines().stream()
        .filter(Routine::entry)
        .map(routine -> summaries.of(routine.signature()))
        .anyMatch(
            summary ->
                summary.effects.containsKey(Effect.STATE)
                    || summary.written.keySet().stream()
                        .anyMatch(region -> region.variable().kind() == Variable.Kind.INPUT));
  }

  private Optional<Reason> firstWrite(EffectSummary summary, Predicate<Variable> counts) {
    return summary.written.entrySet().stream()
        .filter(write -> counts.test(write.getKey().variable()))
        .findFirst()
        .map(write -> new Reason(writing(write.getKey().variable()), write.getValue()));
  }

  private String writing(Variable variable) {
    if (summaries.cursors.all().contains(variable)) {
      return "may go on with another record's search of lookup(" + variable.name() + ")";
    }
    return "writes "
        + (variable.isPort() ? variable.name() : "the global '" + variable.name() + "'");
  }
}
