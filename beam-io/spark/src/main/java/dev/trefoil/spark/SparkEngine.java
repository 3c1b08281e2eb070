package dev.trefoil.spark;

import dev.trefoil.beam.engine.Engine;
import dev.trefoil.beam.engine.Placement;
import java.nio.file.Path;
import java.util.Map;
import org.apache.beam.runners.spark.SparkPipelineOptions;
import org.apache.beam.runners.spark.SparkRunner;
import org.apache.beam.sdk.options.PipelineOptions;

/** Spark: embedded, at {@code --sparkMaster}, or wherever {@code spark-submit} submits to. */
public final class SparkEngine implements Engine {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Map<String, String> EMBEDDED =
      Map.of(
          "spark.driver.host",
          LOOPBACK,
          "spark.driver.bindAddress",
          LOOPBACK,
          "spark.ui.enabled",
          "false",
          "spark.ui.showConsoleProgress",
          "false");

  @Override
  public boolean isChosenBy(PipelineOptions options) {
    return options.getRunner() == SparkRunner.class;
  }

  @Override
  public Placement placement(PipelineOptions options) {
    String master =
        System.getProperty("spark.master", options.as(SparkPipelineOptions.class).getSparkMaster());
    return master.equals("local") || master.startsWith("local[")
        ? Placement.EMBEDDED
        : Placement.CLUSTER;
  }

  @Override
  public void configure(PipelineOptions options, Path folder) {
    if (placement(options) == Placement.EMBEDDED) {
      // Spark takes its settings from system properties, where the user's own are already.
      EMBEDDED.forEach(System.getProperties()::putIfAbsent);
    }
  }
}
