package dev.trefoil.beam.api;

import dev.trefoil.beam.component.HostedJobs;
import dev.trefoil.lang.api.CtlException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PDone;

/**
 * A whole pipeline file, as a part of a Beam pipeline.
 *
 * <pre>{@code
 * pipeline.apply(TrefoilPipeline.of(Path.of("orders.yaml")).withParameters(Map.of("year", "2024")));
 * }</pre>
 *
 * <p>Applying it checks the file and finds its inputs, and throws {@link CtlException} with every
 * mistake. Its outputs take their place when all of its own steps have succeeded; if one fails, so
 * does the job. It never changes: {@link #withParameters} returns a new one.
 */
public final class TrefoilPipeline extends PTransform<PBegin, PDone> {
  private static final long serialVersionUID = 1;

  private final transient Path file;
  private final transient Map<String, String> parameters;

  private TrefoilPipeline(Path file, Map<String, String> parameters) {
    this.file = file;
    this.parameters = parameters;
  }

  /** The pipeline in a YAML file, to which the paths in it are relative. */
  public static TrefoilPipeline of(Path file) {
    return new TrefoilPipeline(file, Map.of());
  }

  /** Sets the file's parameters, as {@code -P} does. */
  public TrefoilPipeline withParameters(Map<String, String> values) {
    return new TrefoilPipeline(file, Map.copyOf(values));
  }

  /**
   * Adds the file's steps.
   *
   * @throws java.io.UncheckedIOException if the file cannot be read
   */
  @Override
  public PDone expand(PBegin start) {
    HostedJobs.applyFile(file, parameters, start.getPipeline());
    return PDone.in(start.getPipeline());
  }
}
