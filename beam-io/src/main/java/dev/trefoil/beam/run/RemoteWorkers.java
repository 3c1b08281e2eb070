package dev.trefoil.beam.run;

import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.storage.RunResources;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.beam.sdk.options.FileStagingOptions;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.util.construction.resources.PipelineResources;

/** What a run needs whose workers are not on the launcher's machine. */
final class RemoteWorkers {
  private RemoteWorkers() {}

  static Optional<String> obstacle(Graph graph, RunResources resources, boolean hasTempLocation) {
    Stream<String> inputs =
        resources.streams().stream()
            .map(path -> "read " + (path.isStandardStream() ? "standard input" : path));
    Stream<String> outputs = sinks(graph).filter(Sink::isLocal).map(place -> "write to " + place);
    Stream<String> sources =
        graph.vertices().stream()
            .flatMap(
                vertex ->
                    vertex.operation() instanceof Operation.Read source
                        ? source.localInput().stream()
                        : Stream.empty())
            .map(input -> "read " + input);
    Optional<String> local = Stream.concat(Stream.concat(inputs, sources), outputs).findFirst();
    if (local.isPresent()) {
      return Optional.of(
          "a cluster cannot "
              + local.get()
              + ", which only this machine has; use a file that the workers can see, or Kafka");
    }
    return hasTempLocation || sharedFolder(graph, resources.workspace()).isPresent()
        ? Optional.empty()
        : Optional.of(
            "on a cluster, a pipeline that writes no file needs --tempLocation=FOLDER,"
                + " a folder that this machine and the workers can both see");
  }

  /** The folder of the first output file, which every worker must see in any case. */
  static Optional<String> sharedFolder(Graph graph, Workspace workspace) {
    return sinks(graph)
        .map(sink -> sink.stagingFolder(workspace))
        .filter(folder -> !folder.equals(workspace.scratch()))
        .map(staging -> staging.substring(0, staging.lastIndexOf('/')))
        .findFirst();
  }

  private static Stream<Sink<?>> sinks(Graph graph) {
    return graph.vertices().stream()
        .map(Vertex::operation)
        .filter(Operation.Write.class::isInstance)
        .map(write -> ((Operation.Write) write).sink());
  }

  /** Sends users' libraries to the workers, after the class path that Beam sends. */
  static void stage(List<String> libraries, PipelineOptions options) {
    if (!libraries.isEmpty()) {
      FileStagingOptions staging = options.as(FileStagingOptions.class);
      List<String> given = staging.getFilesToStage();
      List<String> files =
          new ArrayList<>(
              given == null || given.isEmpty()
                  ? PipelineResources.detectClassPathResourcesToStage(
                      RemoteWorkers.class.getClassLoader(), options)
                  : given);
      libraries.stream().filter(jar -> !files.contains(jar)).forEach(files::add);
      staging.setFilesToStage(files);
    }
  }

  /** An engine passes a worker's exception on as text, or wrapped in many of its own. */
  static RunReport failure(Throwable thrown) {
    String cause =
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
            .reduce(thrown, (outer, inner) -> inner.getMessage() == null ? outer : inner)
            .toString()
            .lines()
            .findFirst()
            .orElse("")
            .replaceFirst("^([\\w.$]+(Exception|Throwable|Failure): )+", "");
    return RunReport.failed(
        "the job failed on the cluster: "
            + cause
            + (cause.toLowerCase(Locale.ROOT).contains("no such file")
                ? "; every worker must see the inputs and the outputs' folders at the same paths"
                : ""));
  }
}
