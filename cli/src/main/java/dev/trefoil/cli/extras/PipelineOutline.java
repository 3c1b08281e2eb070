package dev.trefoil.cli.extras;

import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.config.Parameters;
import dev.trefoil.pipeline.yaml.Node;
import dev.trefoil.pipeline.yaml.YamlReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What can be told of a pipeline file without loading it, so with no input, no optional module and
 * no value for a required parameter.
 */
public final class PipelineOutline {

  private final List<Node.Entry> top;
  private final Map<String, String> parameters = new LinkedHashMap<>();

  /** A scalar with its parameters filled in, and the nearest key above it. */
  public record Value(String key, String text) {}

  /** A file with a mistake in its YAML has an empty outline. */
  public PipelineOutline(SourceFile file, Map<String, String> given) {
    top = YamlReader.read(file, new Diagnostics()).map(PipelineOutline::entries).orElse(List.of());
    for (Node.Entry entry : declared()) {
      if (entry.value() instanceof Node.Scalar scalar && !scalar.isNull()) {
        parameters.put(entry.key().text(), scalar.text());
      }
    }
    parameters.putAll(given);
    parameters.putAll(new Parameters(parameters, given.keySet(), Set.of()).values());
  }

  public Map<String, String> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  /** The required parameters that have no value. */
  public List<String> unset() {
    return declared().stream()
        .map(entry -> entry.key().text())
        .filter(name -> !parameters.containsKey(name))
        .toList();
  }

  /** Every scalar under one of the keys at the top. */
  public List<Value> values(String section) {
    List<Value> values = new ArrayList<>();
    under(section).forEach(node -> collect(section, node, values));
    return values;
  }

  private void collect(String key, Node node, List<Value> values) {
    if (node instanceof Node.Scalar scalar) {
      values.add(new Value(key, expand(scalar.text(), parameters)));
    } else if (node instanceof Node.Sequence sequence) {
      sequence.items().forEach(item -> collect(key, item, values));
    }
    entries(node).forEach(entry -> collect(entry.key().text(), entry.value(), values));
  }

  /** The text with each {@code ${name}} replaced that has a value. */
  static String expand(String text, Map<String, String> parameters) {
    return Parameters.fill(text, name -> parameters.getOrDefault(name, "${" + name + "}"));
  }

  private List<Node.Entry> declared() {
    return under("parameters").flatMap(node -> entries(node).stream()).toList();
  }

  private Stream<Node> under(String key) {
    return top.stream().filter(entry -> entry.key().text().equals(key)).map(Node.Entry::value);
  }

  private static List<Node.Entry> entries(Node node) {
    return node instanceof Node.Mapping mapping ? mapping.entries() : List.of();
  }
}
