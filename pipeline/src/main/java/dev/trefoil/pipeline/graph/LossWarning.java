package dev.trefoil.pipeline.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The losses at one place in a step's code.
 *
 * @param place the file, line and column of the code
 * @param excerpt the code with the place underlined, which tells apart those that start together
 * @param message what became of the first value
 * @param location where the first record came from, if from a file
 */
public record LossWarning(
    String step,
    String place,
    String excerpt,
    String message,
    @Nullable String location,
    long count)
    implements Serializable {
  /** Follows the warnings of a run. */
  public static final String ADVICE =
      "options: {on_loss: reject} makes such records bad ones, and ignore says that it is meant";

  /** One warning for each place, which is the first with the counts of all. */
  public static List<LossWarning> merge(List<LossWarning> earlier, List<LossWarning> later) {
    List<LossWarning> all = new ArrayList<>(earlier);
    all.addAll(later);
    Map<List<String>, LossWarning> merged = new LinkedHashMap<>();
    all.forEach(
        warning ->
            merged.merge(
                List.of(warning.step, warning.excerpt),
                warning,
                (first, next) -> first.withCount(first.count + next.count)));
    return List.copyOf(merged.values());
  }

  LossWarning withCount(long newCount) {
    return new LossWarning(step, place, excerpt, message, location, newCount);
  }

  public String render() {
    return renderWith(count == 1 ? " (1 time)" : " (the first of " + count + " times)");
  }

  /** For a run that is still under way, whose count is not known. */
  public String renderWithoutCount() {
    return renderWith("");
  }

  private String renderWith(String times) {
    return "warning: "
        + (location == null ? "" : location + ": ")
        + "in "
        + step
        + ": "
        + message
        + times
        + "\n"
        + excerpt;
  }
}
