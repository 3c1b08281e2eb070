package dev.trefoil.pipeline.graph;

import dev.trefoil.connectors.api.Split;
import java.io.IOException;

/** A split of one of the pipeline's own steps, which needs no connector to give its records. */
public interface SelfReadingSplit extends Split {
  /** Counts each record in, and emits or rejects it. */
  void read(StepRun run) throws IOException;
}
