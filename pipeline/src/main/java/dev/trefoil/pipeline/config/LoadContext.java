package dev.trefoil.pipeline.config;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.pipeline.yaml.Node;
import java.util.Set;

/**
 * What the values of one pipeline file are read with.
 *
 * @param folder the file's folder
 * @param codeFolder what the paths of CTL files are relative to
 */
public record LoadContext(
    Diagnostics diagnostics,
    String folder,
    String codeFolder,
    Parameters parameters,
    CodeObserver observer) {

  /** For a file that is not open in an editor. */
  public LoadContext(Diagnostics diagnostics, String folder, Parameters parameters) {
    this(diagnostics, folder, folder, parameters, CodeObserver.NONE);
  }

  /** The text with each {@code ${name}} replaced. */
  String expand(Node.Scalar scalar) {
    requireValues(scalar.text());
    Parameters.REFERENCE
        .matcher(scalar.text())
        .results()
        .forEach(
            found ->
                requireKnown(found.group(1), scalar.asCode().span(found.start(), found.end())));
    return Parameters.fill(scalar.text(), parameters::value);
  }

  /**
   * Reports a default's reference to an unknown parameter. That is done where the default is used,
   * since in CTL the environment may supply the value.
   */
  private void requireKnown(String name, Span place) {
    if (!parameters.written().containsKey(name)) {
      throw unknown(name, "", place);
    }
    for (String needed : parameters.needs(name)) {
      if (!parameters.written().containsKey(needed)) {
        throw unknown(needed, ", which the default of '" + name + "' needs", place);
      }
      if (parameters.needs(needed).contains(needed)) {
        diagnostics.error(
            place,
            "the default of '" + needed + "' refers to itself",
            "change it, or set it with -P " + needed + "=VALUE");
        throw new ConfigException();
      }
    }
  }

  private ConfigException unknown(String name, String detail, Span place) {
    Set<String> known = parameters.written().keySet();
    String hint = Suggestions.didYouMean(name, known);
    diagnostics.error(
        place,
        "there is no parameter '" + name + "'" + detail,
        hint.isEmpty() ? "declare it under 'parameters'" : hint);
    return new ConfigException();
  }

  /** Stops the check of text that needs a parameter without a value. */
  public void requireValues(String text) {
    if (parameters.lackValueFor(text)) {
      throw new ConfigException();
    }
  }

  /** A path that starts with a value from the command line is relative to the working folder. */
  String folderOf(Node.Scalar path, String otherwise) {
    return parameters.startsWithGiven(path.text()) ? "" : otherwise;
  }
}
