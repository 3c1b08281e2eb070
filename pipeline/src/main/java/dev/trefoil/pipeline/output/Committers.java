package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.CommitRefusedException;
import dev.trefoil.connectors.api.Committer;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.NotedSettlement;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/** Finds who can do an action: the run's own settlements and steps, or else a service. */
final class Committers {
  private final List<Committer> own = new ArrayList<>();
  private final Map<CommitAction, Settlement> settlements = new HashMap<>();

  Committers(List<Committer> steps) {
    own.addAll(steps);
  }

  Committers(Graph graph) {
    for (Vertex vertex : graph.vertices()) {
      if (vertex.operation() instanceof Operation.Write write) {
        own.add(write.sink());
      } else if (vertex.operation() instanceof Operation.Read source) {
        source.committer().ifPresent(own::add);
      }
    }
  }

  /** Whether a step of the pipeline uses what the action changes. */
  boolean isOwn(CommitAction action) {
    return own.stream().anyMatch(each -> each.handles(action));
  }

  void add(NotedSettlement settlement) {
    settlements.put(settlement.action(), settlement);
  }

  /** The exception's message is for users. */
  void commit(CommitAction action) throws IOException {
    Settlement settlement = settlements.get(action);
    if (settlement != null) {
      settlement.commit();
      return;
    }
    try {
      if (action.kind().equals(CommitAction.PUBLISH)) {
        publish(action);
      } else {
        of(action).commit(action);
      }
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(action.target(), e);
    }
  }

  private static void publish(CommitAction action) throws IOException {
    try {
      FileSystem.of(action.target()).publish(action.files().get(0), action.target());
    } catch (IOException e) {
      throw SystemFailure.isBehind(e) ? e : new CommitRefusedException(IoFailures.reason(e));
    }
  }

  void cleanUp(CommitAction action) throws IOException {
    if (!action.kind().equals(CommitAction.PUBLISH) && !settlements.containsKey(action)) {
      of(action).cleanUp(action);
    }
  }

  private Committer of(CommitAction action) throws FileUseException {
    Optional<Committer> step = own.stream().filter(each -> each.handles(action)).findFirst();
    if (step.isPresent()) {
      return step.get();
    }
    for (Committer service :
        ServiceLoader.load(Committer.class, Committer.class.getClassLoader())) {
      if (service.handles(action)) {
        return service;
      }
    }
    throw new FileUseException(
        "no step of this pipeline, and no connector that is loaded, can commit '"
            + action.kind()
            + "' there");
  }
}
