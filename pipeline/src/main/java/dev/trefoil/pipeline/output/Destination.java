package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** Where a writer's records end up. Its {@code toString} names it for users. */
public interface Destination extends Serializable {
  /** What no two writers of a pipeline may share; empty where they may. */
  Optional<String> identity();

  /** Each file, or entry of a zip, that it replaces, in one spelling. */
  default List<String> places() {
    return List.of();
  }

  /** What both would write, so that one would undo the other's work, as users spell it. */
  default Optional<String> overlap(Destination other) {
    return identity()
        .filter(name -> other.identity().equals(Optional.of(name)))
        .map(name -> toString());
  }

  /** Whether it is standard output, a pipe or a device. */
  default boolean isStream() {
    return false;
  }

  default String stagingFolder(Workspace workspace) {
    return workspace.scratch();
  }

  default Compression compression() {
    return Compression.NONE;
  }

  /** Whether only the launcher's machine has it, so that a cluster cannot write to it. */
  default boolean isLocal() {
    return isStream();
  }

  default int shards() {
    return 1;
  }

  /** Finds out, before the run, whether it can be written. */
  default void probe(RunResources claims) throws IOException {
    claims.folder(stagingFolder(claims.workspace()));
  }

  /** Stages the content, and leaves with the commit whatever will make it visible. */
  void deliver(OutputContent content, Commit commit) throws IOException;

  /** The destination that a path stands for. */
  static Destination of(FilePath path, int shards) {
    return path.isStream() ? new StreamDestination(path) : new FileDestination(path, shards);
  }
}
