package dev.trefoil.pipeline.execution;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.output.OutputTask;
import dev.trefoil.pipeline.output.StagedOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results of all the units of a run, in input order, and what follows from them. */
final class RunResults {
  private final CommitTask commit;
  private final List<UnitResult> results = new ArrayList<>();
  private final List<FinishTasks.Finished> finished = new ArrayList<>();

  RunResults(CommitTask commit, Iterable<Serializable> values) {
    this.commit = commit;
    for (Serializable value : values) {
      if (value instanceof FinishTasks.Finished task) {
        finished.add(task);
      } else {
        results.add((UnitResult) value);
      }
    }
    results.sort(Comparator.comparing(UnitResult::id));
    finished.sort(Comparator.comparingLong(FinishTasks.Finished::index));
  }

  List<UnitResult> units() {
    return results;
  }

  /** How the run ends if its outputs can be put in place. */
  RunReport judge() {
    CounterTotals totals = new CounterTotals(commit.graph(), results);
    return Stream.concat(
            results.stream().map(UnitResult::failure),
            finished.stream().map(FinishTasks.Finished::failure))
        .filter(Objects::nonNull)
        .findFirst()
        .or(this::conflict)
        .map(RunReport::failed)
        .orElseGet(() -> new RunReport(totals.counts(), totals.excess(), totals.warnings()));
  }

  List<Settlement> settlements() {
    return results.stream().flatMap(result -> result.settlements().stream()).toList();
  }

  /** What a script has pushed would take the place of what another step has written. */
  private Optional<String> conflict() {
    try {
      Settlement.requireDistinct(settlements());
    } catch (IOException e) {
      return Optional.ofNullable(e.getMessage());
    }
    Set<String> pushed = new HashSet<>();
    settlements().forEach(settlement -> pushed.add(settlement.subject()));
    for (Vertex vertex : pushed.isEmpty() ? List.<Vertex>of() : commit.writerVertices()) {
      Optional<String> shared =
          CommitTask.sinkOf(vertex).targets().stream().filter(pushed::contains).findFirst();
      if (shared.isPresent()) {
        return Optional.of(
            "a script pushes to "
                + shared.get()
                + ", which "
                + vertex.step().name()
                + " writes too; give each a file of its own");
      }
    }
    return Optional.empty();
  }

  StagedOutput<?> output(Vertex writer) {
    return StagedOutput.of(
        CommitTask.sinkOf(writer),
        requireNonNull(commit.writers().get(writer.id())).stream()
            .flatMap(stage -> results.stream().filter(result -> result.id().stage() == stage))
            .flatMap(result -> Stream.ofNullable(result.receipts().get(writer.id())))
            .toList());
  }

  /** The work that is left for the outputs that have not grown during the run. */
  List<OutputTask> tasks() {
    return StagedOutput.tasks(
        commit.writerVertices().stream()
            .filter(writer -> commit.context().runner().growingOutput(writer.id()).isEmpty())
            .collect(Collectors.toMap(Vertex::id, this::output)),
        commit.context().workspace());
  }

  /** The finish tasks that ran in a step of their own. */
  List<FinishTasks.Finished> finished() {
    return finished;
  }
}
