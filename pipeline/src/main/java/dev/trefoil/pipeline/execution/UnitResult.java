package dev.trefoil.pipeline.execution;

import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.pipeline.graph.StepCounters;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a unit of work leaves behind. It counts only once the engine has accepted the bundle, so
 * a retry neither loses nor repeats anything. The maps go by the ids of vertices.
 */
public record UnitResult(
    UnitId id,
    Map<Integer, StepCounters> counters,
    Map<Integer, Serializable> receipts,
    List<Settlement> settlements,
    @Nullable String failure)
    implements Serializable {
  static UnitResult failed(UnitId id, String message) {
    return new UnitResult(id, Map.of(), Map.of(), List.of(), message);
  }
}
