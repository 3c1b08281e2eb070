package dev.trefoil.beam.follow;

import dev.trefoil.beam.graph.Discovery;
import dev.trefoil.beam.graph.LossWarning;
import dev.trefoil.beam.graph.Operation;
import dev.trefoil.beam.graph.RunFailure;
import dev.trefoil.beam.graph.Slice;
import dev.trefoil.beam.graph.Vertex;
import dev.trefoil.beam.plan.Planner;
import dev.trefoil.beam.plan.SizeLimits;
import dev.trefoil.beam.run.Progress;
import dev.trefoil.beam.run.Report;
import dev.trefoil.beam.run.Runner;
import dev.trefoil.beam.storage.Claims;
import dev.trefoil.beam.storage.Storage;
import dev.trefoil.beam.storage.Workspace;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Diagnostics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs a followed pipeline's rounds on Beam, and adds up their counts. */
final class Rounds {
  private final Followed followed;
  private final SizeLimits sizes;
  private final Runner runner;
  private final Claims claims;
  private final Progress progress;
  private List<Report.Counts> counts = List.of();
  private List<LossWarning> warnings = List.of();

  /**
   * What a round that has succeeded leaves.
   *
   * @param needed the time from which sessions that are still open need their messages
   */
  record Outcome(List<String> files, long needed) {}

  /** The claims are those of the whole job. Each round has its own besides. */
  Rounds(Followed followed, SizeLimits sizes, Runner runner, Claims claims, Progress progress) {
    this.followed = followed;
    this.sizes = sizes;
    this.runner = runner;
    this.claims = claims;
    this.progress = progress;
  }

  Workspace newWorkspace() {
    return Workspace.create(
        Storage.isRemote(claims.workspace().temp())
            ? Workspace.systemTemp().toString()
            : claims.workspace().temp());
  }

  /** Throws {@link RunFailure} unless all its outputs are in place. */
  Outcome run(Round round, List<Arrival> arrivals, MessageQueue queue) throws IOException {
    try (Claims own = new Claims(round.workspace())) {
      Map<Integer, List<Slice>> slices = lookups();
      slices.put(
          followed.source().id(),
          Replay.of(arrivals, queue, own.folder(round.workspace().scratch()), sizes.slice()));
      for (Vertex vertex : followed.graph().vertices()) {
        if (vertex.operation() instanceof Operation.Write write) {
          own.folder(write.destination().stagingFolder(round.workspace()));
        }
      }
      Report report =
          runner.run(Planner.plan(round.graphOf(followed), slices, sizes), own, progress);
      if (report.failure().isPresent()) {
        throw new RunFailure(report.failure().get());
      }
      add(report.steps());
      warnings = LossWarning.merge(warnings, report.warnings());
      return new Outcome(round.files(), round.firstOpenSession());
    }
  }

  /** The other inputs, as they are now. */
  private Map<Integer, List<Slice>> lookups() {
    Diagnostics diagnostics = new Diagnostics();
    Map<Integer, List<Slice>> slices = new HashMap<>();
    for (Vertex vertex : followed.graph().vertices()) {
      if (vertex.operation() instanceof Operation.Source source && !source.isEndless()) {
        slices.put(vertex.id(), source.discover(new Discovery(claims, diagnostics, false)));
      }
    }
    for (Diagnostic found : diagnostics.conclude(() -> true).diagnostics()) {
      if (found.isError()) {
        throw new RunFailure(found.span() + ": " + found.message());
      }
    }
    return slices;
  }

  private void add(List<Report.Counts> more) {
    List<Report.Counts> sums = new ArrayList<>(more);
    for (int i = 0; i < counts.size(); i++) {
      Report.Counts a = counts.get(i);
      Report.Counts b = more.get(i);
      sums.set(
          i,
          new Report.Counts(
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

  List<Report.Counts> counts() {
    return counts;
  }
}
