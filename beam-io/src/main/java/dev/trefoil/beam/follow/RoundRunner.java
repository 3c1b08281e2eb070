package dev.trefoil.beam.follow;

import dev.trefoil.beam.run.Runner;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.api.Subscription;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.LossWarning;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.plan.Planner;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs a followed pipeline's rounds on Beam, and adds up their counts. */
final class RoundRunner {
  private final FollowedGraph followed;
  private final SizeLimits sizes;
  private final Runner runner;
  private final RunResources resources;
  private final Progress progress;
  private List<RunReport.Counts> counts = List.of();
  private List<LossWarning> warnings = List.of();

  /**
   * What a round that has succeeded leaves.
   *
   * @param needed the time from which sessions that are still open need their messages
   */
  record Outcome(List<String> files, long needed) {}

  /** The resources are those of the whole job. Each round has its own besides. */
  RoundRunner(
      FollowedGraph followed,
      SizeLimits sizes,
      Runner runner,
      RunResources resources,
      Progress progress) {
    this.followed = followed;
    this.sizes = sizes;
    this.runner = runner;
    this.resources = resources;
    this.progress = progress;
  }

  Workspace newWorkspace() {
    return Workspace.create(
        FileSystem.isRemote(resources.workspace().temp())
            ? Workspace.systemTemp().toString()
            : resources.workspace().temp());
  }

  /** Throws {@link RunFailure} unless all its outputs are in place. */
  Outcome run(Round round, List<HeldMessage> messages, Subscription queue) throws IOException {
    try (RunResources own = new RunResources(round.workspace())) {
      Map<Integer, List<Split>> splits = lookups();
      splits.put(
          followed.source().id(),
          HeldMessageSplit.of(
              messages, queue, own.folder(round.workspace().scratch()), sizes.split()));
      for (Vertex vertex : followed.graph().vertices()) {
        if (vertex.operation() instanceof Operation.Write write) {
          own.folder(write.sink().stagingFolder(round.workspace()));
        }
      }
      RunReport report =
          runner.run(Planner.plan(round.graphOf(followed), splits, sizes), own, progress);
      if (report.failure().isPresent()) {
        throw new RunFailure(report.failure().get());
      }
      add(report.steps());
      warnings = LossWarning.merge(warnings, report.warnings());
      return new Outcome(round.files(), round.firstOpenSession());
    }
  }

  /** The other inputs, as they are now. */
  private Map<Integer, List<Split>> lookups() {
    Diagnostics diagnostics = new Diagnostics();
    Map<Integer, List<Split>> splits = new HashMap<>();
    for (Vertex vertex : followed.graph().vertices()) {
      if (vertex.operation() instanceof Operation.Read source && !source.isEndless()) {
        splits.put(
            vertex.id(), source.discover(new PlanningContext(resources, diagnostics, false)));
      }
    }
    for (Diagnostic found : diagnostics.conclude(() -> true).diagnostics()) {
      if (found.isError()) {
        throw new RunFailure(found.span() + ": " + found.message());
      }
    }
    return splits;
  }

  private void add(List<RunReport.Counts> more) {
    List<RunReport.Counts> sums = new ArrayList<>(more);
    for (int i = 0; i < counts.size(); i++) {
      RunReport.Counts a = counts.get(i);
      RunReport.Counts b = more.get(i);
      sums.set(
          i,
          new RunReport.Counts(
              a.step(),
              a.type(),
              a.in() + b.in(),
              a.skipped() + b.skipped(),
              a.rejected() + b.rejected(),
              a.out() + b.out()));
    }
    counts = sums;
  }

  /** Those of a later round come last. */
  List<LossWarning> warnings() {
    return warnings;
  }

  List<RunReport.Counts> counts() {
    return counts;
  }
}
