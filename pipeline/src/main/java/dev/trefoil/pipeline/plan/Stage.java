package dev.trefoil.pipeline.plan;

import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.pipeline.graph.Vertex;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Vertices that run together on each unit of work, with no encoding between them.
 *
 * @param id greater than that of every stage that it waits for
 * @param root a source, or the half of a shuffled vertex that follows the shuffle
 * @param fused each after all that feed it; a vertex that several stages feed is part of each
 * @param serial why all its records form one unit, if they must
 * @param partitionLevels in how many levels the shuffle before it is partitioned; zero if it has
 *     none, or one unit takes all of it
 * @param reader the stage that parses or merges its records in parallel, if this one was split off
 *     it to run in order
 */
public record Stage(
    int id,
    Vertex root,
    List<Vertex> fused,
    List<StageOutput> outputs,
    Optional<Reason> serial,
    int partitionLevels,
    OptionalInt reader) {
  public Stream<Vertex> vertices() {
    return Stream.concat(Stream.of(root), fused.stream());
  }
}
