package dev.trefoil.pipeline.plan;

import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Vertex;
import java.io.Serializable;

/**
 * Records that leave a stage, encoded, for a shuffle or a side input.
 *
 * @param index which of the target's inputs or side inputs they are
 * @param rank the place of this stage among all that feed it
 * @param toOrderedStage whether they go to a stage whose {@link Stage#reader} this one is
 */
public record StageOutput(
    Port port, Vertex target, boolean side, int index, int rank, boolean toOrderedStage)
    implements Serializable {}
