package dev.trefoil.flink;

import dev.trefoil.beam.engine.Engine;
import dev.trefoil.beam.engine.Placement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.runners.flink.FlinkRunner;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.flink.configuration.BatchExecutionOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.streaming.api.environment.LocalStreamEnvironment;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Flink: embedded, at {@code --flinkMaster}, or wherever {@code flink run} submits to. */
public final class FlinkEngine implements Engine {
  private static final String LOOPBACK = "127.0.0.1";

  /** Flink's own sizes are too small to sort Trefoil's blocks, and to shuffle many outputs. */
  private static final Map<String, String> EMBEDDED =
      Map.of(
          "jobmanager.rpc.address", LOOPBACK,
          "jobmanager.bind-host", LOOPBACK,
          "rest.address", LOOPBACK,
          "rest.bind-address", LOOPBACK,
          "taskmanager.host", LOOPBACK,
          "taskmanager.bind-host", LOOPBACK,
          "taskmanager.memory.managed.size",
              256L * Runtime.getRuntime().availableProcessors() + "m",
          "taskmanager.network.sort-shuffle.min-buffers", "64");

  @Override
  public boolean isChosenBy(PipelineOptions options) {
    return options.getRunner() == FlinkRunner.class;
  }

  @Override
  public Placement placement(PipelineOptions options) {
    FlinkPipelineOptions flink = options.as(FlinkPipelineOptions.class);
    return switch (flink.getFlinkMaster()) {
      case "[local]" -> Placement.EMBEDDED;
      case "[auto]" -> ofSubmission(StreamExecutionEnvironment.getExecutionEnvironment());
      default -> flink.getAttachedMode() ? Placement.CLUSTER : Placement.DETACHED;
    };
  }

  private static Placement ofSubmission(StreamExecutionEnvironment environment) {
    if (environment instanceof LocalStreamEnvironment) {
      return Placement.EMBEDDED;
    }
    return environment.getConfiguration().get(DeploymentOptions.ATTACHED)
        ? Placement.CLUSTER
        : Placement.DETACHED;
  }

  @Override
  public void configure(PipelineOptions options, Path folder) throws IOException {
    FlinkPipelineOptions flink = options.as(FlinkPipelineOptions.class);
    Placement placement = placement(options);
    flink.setAttachedMode(placement != Placement.DETACHED);
    // No task changes an element, so none needs a copy.
    flink.setFasterCopy(true);
    Configuration settings =
        Configuration.fromMap(placement == Placement.EMBEDDED ? EMBEDDED : Map.of());
    // Flink would size a stage by the bytes that reach it, and a few bytes name a large split.
    settings.set(BatchExecutionOptions.ADAPTIVE_AUTO_PARALLELISM_ENABLED, false);
    if (placement == Placement.EMBEDDED) {
      // Flink stops in the background, and the process may end before it has cleaned up.
      settings.setString("io.tmp.dirs", folder.toString());
      settings.setString("web.tmpdir", folder.toString());
    }
    String own = flink.getFlinkConfDir();
    settings.addAll(
        own == null
            ? GlobalConfiguration.loadConfiguration()
            : GlobalConfiguration.loadConfiguration(own));
    // Beam takes Flink's settings only from a folder.
    Files.write(
        folder.resolve("config.yaml"),
        ConfigurationUtils.convertConfigToWritableLines(settings, true));
    flink.setFlinkConfDir(folder.toString());
  }
}
