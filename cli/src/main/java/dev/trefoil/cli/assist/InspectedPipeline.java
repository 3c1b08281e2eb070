package dev.trefoil.cli.assist;

import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.config.CodeObserver;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.load.PipelineFile;
import dev.trefoil.pipeline.storage.RunResources;
import dev.trefoil.pipeline.yaml.Node;
import dev.trefoil.pipeline.yaml.YamlReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A pipeline file as far as it can be loaded, with each piece of its CTL and what that can see.
 *
 * @param diagnostics without those that a parameter's stand-in may have caused
 */
public record InspectedPipeline(
    SourceFile file, List<Diagnostic> diagnostics, List<CodeObserver.Site> sites) {
  /** A placeholder that is valid as text, as a path and as a number. */
  private static final String STAND_IN = "1";

  /** Reads a file, which an editor may hold unsaved. */
  public interface Reader {
    SourceFile read(Path file) throws IOException;
  }

  /**
   * Takes any parameters of the request that the file declares, and stands in for required ones.
   */
  public static InspectedPipeline of(LoadRequest request, Reader reader) throws IOException {
    Map<String, String> parameters = new LinkedHashMap<>();
    List<String> guessed = new ArrayList<>();
    for (Node.Entry entry :
        YamlReader.read(request.file(), new Diagnostics())
            .flatMap(root -> YamlAssistant.child(root, "parameters"))
            .map(YamlAssistant::entries)
            .orElse(List.of())) {
      String name = entry.key().text();
      if (request.parameters().containsKey(name)) {
        parameters.put(name, request.parameters().get(name));
      } else if (entry.value().isNull()) {
        parameters.put(name, STAND_IN);
        guessed.add("${" + name + "}");
      }
    }
    List<CodeObserver.Site> sites = new ArrayList<>();
    CodeObserver observer =
        new CodeObserver() {
          @Override
          public void found(Site site) {
            sites.add(site);
          }

          @Override
          public SourceFile read(Path file) throws IOException {
            return reader.read(file);
          }
        };
    Diagnostics diagnostics = new Diagnostics();
    try (RunResources resources =
        new RunResources(Workspace.create(Workspace.systemTemp().toString()))) {
      PipelineFile.load(
          new LoadRequest(request.file(), request.folder(), parameters, request.classPath()),
          new PlanningContext(resources, diagnostics, true),
          observer);
    }
    return new InspectedPipeline(
        request.file(),
        diagnostics.conclude(() -> true).diagnostics().stream()
            .filter(found -> guessed.stream().noneMatch(reference -> mayStemFrom(found, reference)))
            .toList(),
        sites);
  }

  /** The message is about the parameter itself, or about an expression of which it is a part. */
  private static boolean mayStemFrom(Diagnostic found, String reference) {
    Span span = found.span();
    return span.text().contains(reference)
        || (span.file().line(span.line()).contains(reference) && !span.text().matches("[\\w$]*"));
  }
}
