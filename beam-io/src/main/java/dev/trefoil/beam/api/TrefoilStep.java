package dev.trefoil.beam.api;

import dev.trefoil.beam.component.StepExpansion;
import dev.trefoil.beam.component.StepRequest;
import dev.trefoil.lang.api.CtlException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollectionRowTuple;
import org.apache.beam.sdk.values.PInput;

/**
 * One step of a pipeline file, as a transform on rows.
 *
 * <pre>{@code
 * PCollection<Row> large =
 *     orders.apply(TrefoilStep.of("Filter").with("keep", "total > 100")).get(TrefoilStep.OUTPUT);
 * }</pre>
 *
 * <p>It is applied to a collection with a schema, or to the pipeline if it is a reader. A step with
 * {@code lookups} is applied to a {@link PCollectionRowTuple} of {@link #INPUT} and the tables. The
 * result has each output under its name, the one for bad records too. Rows keep their windows and
 * timestamps.
 *
 * <p>Applying it throws {@link CtlException} with every mistake in its settings and its code, and
 * {@link IllegalArgumentException} for an input that it cannot take. A step never changes: each
 * {@code with} method returns a new one.
 */
public final class TrefoilStep extends PTransform<PInput, PCollectionRowTuple> {
  /** The tag of the main input, in a tuple of several. */
  public static final String INPUT = "input";

  /** The tag of the output of a step that names none. */
  public static final String OUTPUT = "output";

  private static final long serialVersionUID = 1;

  private final transient StepRequest request;

  private TrefoilStep(StepRequest request) {
    super(request.type().name());
    this.request = request;
  }

  /**
   * A step without settings, in UTC and {@code en_US}.
   *
   * @param type as in a pipeline file, such as {@code Map} or {@code ReadFromCsv}
   * @throws IllegalArgumentException if no such step can be a transform
   */
  public static TrefoilStep of(String type) {
    return new TrefoilStep(StepRequest.of(type));
  }

  /**
   * Sets a key of the step's {@code config}, in place of any earlier value.
   *
   * @param value text, a number, a boolean, a Beam {@code Schema} where the key takes a schema, or
   *     a list or a map of those. Where order matters, a map must keep it.
   * @throws IllegalArgumentException if it is anything else
   */
  public TrefoilStep with(String key, Object value) {
    return new TrefoilStep(request.with(key, value));
  }

  /**
   * Sets the keys that a YAML text holds, as they would stand under {@code config}.
   *
   * @throws CtlException if it is not YAML with keys
   */
  public TrefoilStep withYaml(String config) {
    return new TrefoilStep(request.withYaml(config));
  }

  /** Sets what <code>${name}</code> and {@code getParamValue} stand for. */
  public TrefoilStep withParameters(Map<String, String> parameters) {
    return new TrefoilStep(request.withParameters(parameters));
  }

  /** Sets the time zone of dates and the locale of formats, for code and fields that name none. */
  public TrefoilStep withRegion(ZoneId zone, Locale locale) {
    return new TrefoilStep(request.withRegion(zone, locale));
  }

  /**
   * Sets what a pipeline file's option {@code on_loss} does. Warnings go to the workers' log.
   *
   * @param choice {@code warn}, which is the default, {@code reject} or {@code ignore}
   * @throws IllegalArgumentException if it is anything else
   */
  public TrefoilStep withOnLoss(String choice) {
    return new TrefoilStep(request.withOnLoss(choice));
  }

  @Override
  public PCollectionRowTuple expand(PInput input) {
    return StepExpansion.apply(request, input);
  }
}
