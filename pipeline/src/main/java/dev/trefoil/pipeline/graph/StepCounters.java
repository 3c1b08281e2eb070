package dev.trefoil.pipeline.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What became of a vertex's records. It travels as data, so a retried bundle is counted once. */
public final class StepCounters implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_EXAMPLES = 5;

  public final int vertex;

  /** The name of the step that the vertex is part of. */
  public final String step;

  /** The records that a source has read, good and bad. */
  public long read;

  public long skipped;
  public long rejected;

  /** The records that left by each port. */
  public final long[] emitted;

  /** The messages of the first few bad records. */
  public final List<String> examples = new ArrayList<>();

  private List<LossWarning> losses = List.of();

  public StepCounters(Vertex vertex) {
    this.vertex = vertex.id();
    this.step = vertex.step().name();
    emitted = new long[vertex.outputs().size()];
  }

  boolean wantsExample() {
    return examples.size() < MAX_EXAMPLES;
  }

  public List<LossWarning> losses() {
    return losses;
  }

  public void addLosses(List<LossWarning> later) {
    losses = later.isEmpty() ? losses : LossWarning.merge(losses, later);
  }

  public void add(StepCounters later) {
    addLosses(later.losses);
    read += later.read;
    skipped += later.skipped;
    rejected += later.rejected;
    Arrays.setAll(emitted, port -> emitted[port] + later.emitted[port]);
    later.examples.stream().limit(MAX_EXAMPLES - examples.size()).forEach(examples::add);
  }
}
