package dev.trefoil.pipeline.dryrun;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.pipeline.execution.PlanRunner;
import dev.trefoil.pipeline.graph.LossWarning;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.load.LoadedPipeline;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * What each step makes of the start of the pipeline's input.
 *
 * @param failure what stopped the run; the steps then show what came before it
 */
public record Preview(
    List<StepResult> steps,
    Optional<String> failure,
    List<LossWarning> warnings,
    Settings settings) {
  /** How much of a step's true output it has given. */
  public enum Extent {
    WHOLE,
    /** It is a source with more records. */
    START,
    /** It groups, sorts, joins or looks up in records of which only some were read. */
    PARTIAL_GROUPS,
    /** It is a source that cannot be read without consuming it. */
    UNREAD
  }

  /**
   * One step.
   *
   * @param taken how many records it took
   */
  public record StepResult(Step step, long taken, List<Output> outputs, Extent extent) {}

  /** The first records at a port, and how many there were. */
  public record Output(Port port, boolean bad, List<CtlRecord> first, long count) {}

  /**
   * What to preview.
   *
   * @param read the most records to read from each source
   * @param shown the most records to keep of each output
   * @param steps the names of the steps; empty for all
   */
  public record Wanted(long read, int shown, List<String> steps) {}

  /** A step that is wanted is not in the pipeline. Its message is for users. */
  public static final class UnknownStep extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnknownStep(String message) {
      super(message, null, false, false);
    }
  }

  /** It is empty where an input is missing, which the diagnostics then say. */
  public static Optional<Preview> of(
      LoadedPipeline loaded,
      Wanted wanted,
      PlanningContext planning,
      SizeLimits sizes,
      PlanRunner runner)
      throws IOException {
    try (DryRun dryRun = new DryRun(planning.resources(), sizes, runner)) {
      return new PreviewRun(loaded, wanted, dryRun).run(planning);
    }
  }
}
