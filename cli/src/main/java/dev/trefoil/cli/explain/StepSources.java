package dev.trefoil.cli.explain;

import dev.trefoil.cli.SourceOptions;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.config.LoadContext;
import dev.trefoil.pipeline.config.Parameters;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.yaml.Node;
import dev.trefoil.pipeline.yaml.YamlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds what the user wrote for each step: its part of the pipeline file, and its CTL file. */
final class StepSources {
  private final LoadContext loading;

  /** By the place of their {@code type}. */
  private final Map<Span, Node.Mapping> steps = new HashMap<>();

  /** Some text, and the name of the file that it is from. */
  record CodeExcerpt(String place, String text) {}

  /** The pipeline has been loaded from this request without a mistake. */
  StepSources(LoadRequest request, Settings settings) {
    this.loading =
        new LoadContext(
            new Diagnostics(),
            request.folder(),
            new Parameters(settings.rawParameters(), request.parameters().keySet(), Set.of()));
    YamlReader.read(request.file(), loading.diagnostics()).ifPresent(this::index);
  }

  private void index(Node node) {
    if (node instanceof Node.Sequence list) {
      list.items().forEach(this::index);
    } else if (node instanceof Node.Mapping mapping) {
      entry(mapping, "type").ifPresent(type -> steps.putIfAbsent(type.value().span(), mapping));
      mapping.entries().forEach(entry -> index(entry.value()));
    }
  }

  private static Optional<Node.Entry> entry(Node node, String key) {
    return node instanceof Node.Mapping mapping
        ? mapping.entries().stream()
            .filter(entry -> entry.key().text().equals(key) && !entry.value().isNull())
            .findFirst()
        : Optional.empty();
  }

  List<CodeExcerpt> of(Step step) {
    Node.Mapping mapping = steps.get(step.span());
    if (mapping == null) {
      return List.of();
    }
    Span span = mapping.span();
    List<CodeExcerpt> sources = new ArrayList<>();
    sources.add(
        new CodeExcerpt(
            span.file().name() + ":" + span.line(),
            (" ".repeat(span.column() - 1) + span.text())
                .replaceFirst("(\n\\s*+#.*+)*+\\s*+\\z", "")
                .stripIndent()));
    entry(mapping, "config")
        .flatMap(config -> entry(config.value(), "file"))
        .map(file -> new Setting(file.key(), file.value(), loading).path())
        .ifPresent(
            path ->
                sources.add(
                    new CodeExcerpt(
                        path.written(), SourceOptions.read(Path.of(path.resolved())).text())));
    return sources;
  }
}
