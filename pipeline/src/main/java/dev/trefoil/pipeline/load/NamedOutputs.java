package dev.trefoil.pipeline.load;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.graph.Port;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a transform offers, by name.
 *
 * @param errorOutputs the outputs for bad records, which the step's name alone never refers to
 */
record NamedOutputs(Map<String, Port> ports, Set<String> errorOutputs, boolean ofComposite) {
  /** The outputs of a composite that declares none. */
  static final NamedOutputs NONE = new NamedOutputs(Map.of(), Set.of(), true);

  NamedOutputs(Map<String, Port> ports, Set<String> errorOutputs) {
    this(ports, errorOutputs, false);
  }

  /**
   * The output that the transform's bare name stands for. A mistake is reported at {@code place}.
   */
  Port main(String owner, Span place, Diagnostics diagnostics) {
    List<String> names =
        ports.keySet().stream().filter(name -> !errorOutputs.contains(name)).toList();
    if (names.size() == 1) {
      return requireNonNull(ports.get(names.get(0)));
    }
    if (names.isEmpty()) {
      diagnostics.error(
          place,
          owner + " has no output to take records from",
          ofComposite
              ? "name the step whose records it offers under its 'output'"
              : "give this step the same input as "
                  + owner
                  + ", outside a chain or under 'extra_transforms'");
    } else {
      diagnostics.error(
          place,
          owner + " has several outputs: " + String.join(", ", names),
          "name one, as in input: " + owner + "." + names.get(0));
    }
    throw new ConfigException();
  }
}
