package dev.trefoil.pipeline.execution;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.output.Commit;
import dev.trefoil.pipeline.output.GrowingFile;
import dev.trefoil.pipeline.output.OutputContent;
import dev.trefoil.pipeline.output.Part;
import dev.trefoil.pipeline.storage.DetachedJobMarker;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.slf4j.LoggerFactory;

/**
 * The last task. It judges the results of all units, puts the outputs in place if the run has
 * succeeded, and writes the report.
 *
 * @param writers the stages that feed each writer, in order, by the id of its vertex
 */
public record CommitTask(RunContext context, Graph graph, Map<Integer, List<Integer>> writers)
    implements Task {
  @Override
  public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
    // An engine may run this task again, and must not append or push anything twice.
    Optional<RunReport> earlier =
        !context.runner().supervisesTasks() ? Optional.empty() : context.report();
    RunReport report;
    Closeable worker = context.asWorker();
    try (worker) {
      report = earlier.isPresent() ? earlier.get() : settle(values);
    }
    if (context.runner().hasRemoteWorkers()) {
      cleanUp();
    }
    if (report.failure().isPresent() && context.runner().supervisesTasks()) {
      // The engine must show the job as failed too.
      throw new RunFailure(report.failure().get());
    }
  }

  private RunReport settle(Iterable<Serializable> values) {
    RunReport report = conclude(inOrder(values));
    if (!context.runner().launcherWaits()) {
      // No launcher waits for the report.
      report
          .warnings()
          .forEach(
              warning -> LoggerFactory.getLogger(CommitTask.class).warn("{}", warning.render()));
    }
    try {
      report.writeTo(FileSystem.of(context.reportFile()).create(context.reportFile()));
    } catch (IOException e) {
      throw new RunFailure(
          report
              .failure()
              .orElse(
                  "the outputs are in place, but the run's report cannot be written: "
                      + IoFailures.reason(e)));
    }
    return report;
  }

  private void cleanUp() {
    for (String folder : context.folders(graph)) {
      try {
        if (!context.runner().launcherWaits()) {
          DetachedJobMarker.remove(folder);
        } else {
          DetachedJobMarker.giveBack(folder, RunContext.REPORT);
        }
      } catch (IOException e) {
        Console.STANDARD.printError(
            "warning: cannot clear " + folder + ": " + IoFailures.reason(e));
      }
    }
  }

  private static List<UnitResult> inOrder(Iterable<Serializable> values) {
    List<UnitResult> results = new ArrayList<>();
    values.forEach(value -> results.add((UnitResult) value));
    results.sort(Comparator.comparing(UnitResult::id));
    return results;
  }

  /** How the run ends if its outputs can be put in place. */
  private RunReport judge(List<UnitResult> results) {
    CounterTotals totals = new CounterTotals(graph, results);
    return results.stream()
        .map(UnitResult::failure)
        .filter(Objects::nonNull)
        .findFirst()
        .map(RunReport::failed)
        .orElseGet(() -> new RunReport(totals.counts(), totals.excess(), totals.warnings()));
  }

  private OutputContent contentOf(Vertex writer, List<UnitResult> results) {
    Operation.Write write = (Operation.Write) writer.operation();
    List<Part> parts =
        requireNonNull(writers.get(writer.id())).stream()
            .flatMap(stage -> results.stream().filter(result -> result.id().stage() == stage))
            .flatMap(result -> result.parts().getOrDefault(writer.id(), List.of()).stream())
            .toList();
    return new OutputContent(write.format(), write.destination().compression(), parts);
  }

  private RunReport conclude(List<UnitResult> results) {
    List<Settlement> settlements =
        results.stream().flatMap(result -> result.settlements().stream()).toList();
    RunReport report = judge(results);
    if (report.failure().isEmpty()) {
      try {
        Settlement.requireDistinct(settlements);
        requireUnwritten(settlements);
        deliver(results);
        Settlement.commitAll(settlements);
        return report;
      } catch (IOException e) {
        report = RunReport.failed(String.valueOf(e.getMessage()));
      }
    }
    settlements.forEach(Settlement::abort);
    return report;
  }

  /** What a script has pushed would take the place of what a writer has written. */
  private void requireUnwritten(List<Settlement> settlements) throws IOException {
    Set<String> pushed = new HashSet<>();
    settlements.forEach(settlement -> pushed.add(settlement.subject()));
    for (Vertex vertex : pushed.isEmpty() ? List.<Vertex>of() : graph.vertices()) {
      if (vertex.operation() instanceof Operation.Write write) {
        Optional<String> shared =
            write.destination().places().stream().filter(pushed::contains).findFirst();
        if (shared.isPresent()) {
          throw new IOException(
              "a script pushes to "
                  + shared.get()
                  + ", which "
                  + vertex.step().name()
                  + " writes too; give each a file of its own");
        }
      }
    }
  }

  private void deliver(List<UnitResult> results) throws IOException {
    Commit commit = new Commit(context.workspace());
    for (Vertex vertex : graph.vertices()) {
      if (vertex.operation() instanceof Operation.Write write) {
        try {
          Optional<GrowingFile> grown = context.runner().growingFile(vertex.id());
          if (grown.isPresent()) {
            grown.get().deliver(commit);
          } else {
            write.destination().deliver(contentOf(vertex, results), commit);
          }
        } catch (IOException e) {
          throw Commit.cannotWrite(write.destination(), e);
        }
      }
    }
    commit.complete();
  }
}
