package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.support.SmallFiles;
import dev.trefoil.connectors.support.StagingFolder;
import dev.trefoil.connectors.support.StagingMarks;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.output.Commit;
import dev.trefoil.pipeline.output.GrowingOutput;
import dev.trefoil.pipeline.output.OutputTask;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.slf4j.LoggerFactory;

/**
 * The last task. It judges the results of all units, commits if the run has succeeded, and writes
 * the report.
 *
 * @param writers the stages that feed each writer, in order, by the id of its vertex
 */
public record CommitTask(RunContext context, Graph graph, Map<Integer, List<Integer>> writers)
    implements Task {
  /**
   * Whether {@link FinishTasks} come before it. Their steps take time to start, so a single task's
   * work is done here.
   */
  public boolean followsFinishTasks() {
    List<Vertex> vertices = writerVertices();
    return vertices.stream().anyMatch(writer -> sinkOf(writer).finishesInParallel())
        || (vertices.size() > 1 && context.runner().hasRemoteWorkers());
  }

  List<Vertex> writerVertices() {
    return graph.vertices().stream()
        .filter(vertex -> vertex.operation() instanceof Operation.Write)
        .toList();
  }

  static Sink<?> sinkOf(Vertex writer) {
    return ((Operation.Write) writer.operation()).sink();
  }

  /** The message of a failure that ends the run. One that may pass is thrown, for a retry. */
  static String lastingFailure(IOException failure, RunContext context) throws IOException {
    if (context.runner().supervisesTasks() && SystemFailure.isBehind(failure)) {
      throw failure;
    }
    return String.valueOf(failure.getMessage());
  }

  @Override
  public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
    boolean supervised = context.runner().supervisesTasks();
    RunReport report;
    Closeable worker = context.asWorker();
    try (worker;
        Commit commit = new Commit(context.workspace(), graph)) {
      // An engine may run this task again, and must not commit anything twice.
      boolean resumed = supervised && commit.resume();
      Optional<RunReport> earlier = supervised ? context.report() : Optional.empty();
      if (earlier.isPresent() && earlier.get().failure().isEmpty()) {
        commit.end();
      }
      report =
          earlier.isPresent()
              ? earlier.get()
              : conclude(new RunResults(this, values), commit, resumed);
    }
    if (context.runner().hasRemoteWorkers()) {
      cleanUp();
    }
    if (report.failure().isPresent() && supervised) {
      // The engine must show the job as failed too.
      throw new RunFailure(report.failure().get());
    }
  }

  private RunReport conclude(RunResults results, Commit commit, boolean resumed)
      throws IOException {
    RunReport report = results.judge();
    if (report.failure().isEmpty()) {
      try {
        commit.add(resumed ? List.of() : finishOutputs(results), results.settlements());
        Closeable uninterrupted = RunResources.postponeClosing();
        try (uninterrupted) {
          commit.apply(context.runner().supervisesTasks(), !context.runner().hasRemoteWorkers());
          // Before the note goes, so that a retry always finds one or the other.
          store(report);
          commit.end();
          discard(results, Settlement.Kind.WRITE);
        }
        return report;
      } catch (IOException e) {
        report = RunReport.failed(lastingFailure(e, context));
      }
    }
    discard(results, Settlement.Kind.ACKNOWLEDGEMENT);
    if (!commit.isUnfinished()) {
      discard(results, Settlement.Kind.WRITE);
      writerVertices().forEach(writer -> abort(sinkOf(writer)));
    }
    try {
      store(report);
    } catch (IOException e) {
      throw new RunFailure(report.failure().orElseThrow());
    }
    return report;
  }

  private List<CommitAction> finishOutputs(RunResults results) throws IOException {
    Map<Integer, List<CommitAction>> actions = new TreeMap<>();
    IntFunction<List<CommitAction>> of =
        writer -> actions.computeIfAbsent(writer, id -> new ArrayList<>());
    results.finished().forEach(task -> of.apply(task.writer()).addAll(task.actions()));
    for (OutputTask task : followsFinishTasks() ? List.<OutputTask>of() : results.tasks()) {
      of.apply(task.writer()).addAll(task.run());
    }
    for (Vertex writer : writerVertices()) {
      Optional<GrowingOutput<?>> grown = context.runner().growingOutput(writer.id());
      if (grown.isPresent()) {
        of.apply(writer.id()).addAll(grown.get().finish());
      }
    }
    for (Vertex writer : writerVertices()) {
      results.output(writer).send();
    }
    return actions.values().stream().flatMap(List::stream).toList();
  }

  /** After a commit, this only removes the folders that scripts staged their files in. */
  private static void discard(RunResults results, Settlement.Kind kind) {
    results.settlements().stream().filter(each -> each.kind() == kind).forEach(Settlement::abort);
  }

  private void abort(Sink<?> sink) {
    try {
      sink.abort(context.workspace());
    } catch (IOException e) {
      Console.STANDARD.printError(
          "warning: what was staged for "
              + sink
              + " is left for the next run to clear: "
              + IoFailures.reason(e));
    }
  }

  private void store(RunReport report) throws IOException {
    if (!context.runner().launcherWaits()) {
      report
          .warnings()
          .forEach(
              warning -> LoggerFactory.getLogger(CommitTask.class).warn("{}", warning.render()));
    }
    try {
      if (context.runner().supervisesTasks()) {
        // A retry must not find half of it.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        report.writeTo(bytes);
        SmallFiles.replace(context.workspace().scratch(), RunContext.REPORT, bytes.toByteArray());
      } else {
        report.writeTo(FileSystem.of(context.reportFile()).create(context.reportFile()));
      }
    } catch (IOException e) {
      throw new IOException(
          "the outputs are in place, but the run's report cannot be written: "
              + IoFailures.reason(e),
          e);
    }
  }

  /** A launcher that waits still needs the report, and removes the folders itself. */
  private void cleanUp() {
    Set<String> kept =
        context.runner().launcherWaits() ? Set.of(RunContext.REPORT, StagingFolder.LOCK) : Set.of();
    for (String folder : context.folders(graph)) {
      try {
        if (StagingMarks.note(folder).isEmpty()) {
          FileSystem.of(folder).clear(folder, name -> !kept.contains(name));
        }
      } catch (IOException e) {
        Console.STANDARD.printError(
            "warning: cannot clear " + folder + ": " + IoFailures.reason(e));
      }
    }
  }
}
