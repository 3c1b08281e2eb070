package dev.trefoil.beam.trial;

import dev.trefoil.beam.graph.Discovery;
import dev.trefoil.beam.graph.Graph;
import dev.trefoil.beam.graph.Operation;
import dev.trefoil.beam.graph.Slice;
import dev.trefoil.beam.graph.Vertex;
import dev.trefoil.beam.plan.Plan;
import dev.trefoil.beam.plan.Planner;
import dev.trefoil.beam.plan.SizeLimits;
import dev.trefoil.beam.run.Progress;
import dev.trefoil.beam.run.Report;
import dev.trefoil.beam.run.Runner;
import dev.trefoil.beam.storage.Claims;
import dev.trefoil.beam.storage.Workspace;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One run of a rewritten graph on the DirectRunner, with temporary files of its own. */
final class Trial implements Closeable {
  private final Claims claims;
  private final SizeLimits sizes;

  /** The claims are the job's, whose end is also the trial's. */
  Trial(Claims owner, SizeLimits sizes) {
    this.claims = new Claims(Workspace.create(owner.workspace().temp()));
    this.sizes = sizes;
    owner.hold(claims);
  }

  Tap tap(int limit) {
    return Tap.open(limit, claims);
  }

  /** Finds the inputs. The plan is fit to run unless the diagnostics got an error. */
  Plan plan(Graph graph, Discovery discovery) {
    Map<Integer, List<Slice>> slices = new HashMap<>();
    for (Vertex vertex : graph.vertices()) {
      if (vertex.operation() instanceof Operation.Source source) {
        slices.put(vertex.id(), source.discover(discovery));
      }
    }
    return Planner.plan(graph, slices, sizes);
  }

  Report run(Plan plan) throws IOException {
    return new Runner(List.of()).run(plan, claims, new Progress());
  }

  @Override
  public void close() throws IOException {
    claims.close();
  }
}
