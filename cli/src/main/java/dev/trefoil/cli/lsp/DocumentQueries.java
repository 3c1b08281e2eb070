package dev.trefoil.cli.lsp;

import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.assist.CodeAssistant;
import dev.trefoil.cli.assist.Completion;
import dev.trefoil.cli.assist.InspectedPipeline;
import dev.trefoil.cli.assist.ScriptUsages;
import dev.trefoil.cli.assist.YamlAssistant;
import dev.trefoil.lang.check.SessionDeclarations;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.config.CodeObserver;
import dev.trefoil.pipeline.load.StepTypes;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.yaml.YamlReader;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Answers an editor's questions about a script or a pipeline file. Other files get no answers. */
final class DocumentQueries {
  /** Put at the cursor, so that a key, a value or a name that is still missing can be parsed. */
  private static final String FILLER = "x_";

  private final SourceOptions sources;
  private final List<StepType> types = new StepTypes().all();

  DocumentQueries(SourceOptions sources) {
    this.sources = sources;
  }

  List<Diagnostic> diagnostics(SourceFile file, InspectedPipeline.Reader reader)
      throws IOException {
    if (SourceOptions.isScript(file.name())) {
      return ScriptUsages.of(file, sources, reader).diagnostics();
    }
    return isPipeline(file)
        ? InspectedPipeline.of(sources.pipeline(file), reader).diagnostics()
        : List.of();
  }

  List<Completion> completions(SourceFile file, int offset, InspectedPipeline.Reader reader)
      throws IOException {
    SourceFile filled = inserted(file, offset, FILLER);
    Optional<List<Completion>> inCode = inCode(filled, offset, reader, CodeAssistant::completions);
    if (inCode.isPresent()) {
      return inCode.get();
    }
    String before = file.text().substring(file.startOfLine(file.lineOf(offset)), offset);
    String after = file.text().substring(offset).lines().findFirst().orElse("");
    boolean newKey = before.matches("(\\s*(- +)?|.*[{,] *)\\w*") && !after.matches("\\w*:.*");
    int end = offset + after.length() - after.replaceFirst("^\\w+", "").length();
    return keys(newKey ? inserted(inserted(file, end, ": "), offset, FILLER) : filled, offset)
        .map(YamlAssistant::completions)
        .orElse(List.of());
  }

  /** Markdown. */
  Optional<String> explain(SourceFile file, int offset, InspectedPipeline.Reader reader)
      throws IOException {
    return inCode(
            file,
            offset,
            reader,
            (assistant, at) -> assistant.explain(at).map(LspConversions::fenced))
        .orElseGet(() -> keys(file, offset).flatMap(YamlAssistant::explanation));
  }

  private <T> Optional<T> inCode(
      SourceFile file,
      int offset,
      InspectedPipeline.Reader reader,
      BiFunction<CodeAssistant, Integer, T> ask)
      throws IOException {
    List<CodeObserver.Site> sites =
        SourceOptions.isScript(file.name())
            ? ScriptUsages.of(file, sources, reader).sites()
            : isPipeline(file)
                ? InspectedPipeline.of(sources.pipeline(file), reader).sites()
                : List.of();
    return sites.stream()
        .filter(
            site ->
                site.code().file().equals(file)
                    && site.code().span().start() <= offset
                    && offset <= site.code().span().end())
        .findFirst()
        .map(
            site ->
                ask.apply(
                    new CodeAssistant(site, SessionDeclarations.EMPTY.outline()),
                    offsetIn(site.code(), offset)));
  }

  private static int offsetIn(Snippet code, int offsetInFile) {
    int length = code.text().length();
    return IntStream.range(0, length)
        .filter(at -> code.span(at, at).start() >= offsetInFile)
        .findFirst()
        .orElse(length);
  }

  private Optional<YamlAssistant> keys(SourceFile file, int offset) {
    return YamlReader.read(file, new Diagnostics())
        .filter(root -> isPipeline(file))
        .map(root -> new YamlAssistant(types, root, offset));
  }

  private static boolean isPipeline(SourceFile file) {
    return ScriptUsages.isPipeline(file.text())
        || new File(file.name()).getName().matches("pipeline\\.ya?ml");
  }

  private static SourceFile inserted(SourceFile file, int offset, String text) {
    return new SourceFile(
        file.name(), file.text().substring(0, offset) + text + file.text().substring(offset));
  }
}
