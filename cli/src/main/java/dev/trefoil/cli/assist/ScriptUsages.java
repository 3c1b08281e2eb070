package dev.trefoil.cli.assist;

import dev.trefoil.cli.SourceOptions;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.config.CodeObserver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file of CTL as the steps that run it see it. They are looked for in the pipeline files of its
 * own folder and of the one above; without any, it is a script by itself.
 *
 * @param sites one for each step that runs it, or one for the script by itself
 */
public record ScriptUsages(List<CodeObserver.Site> sites, List<Diagnostic> diagnostics) {
  private static final Pattern PIPELINE = Pattern.compile("(?m)^[\"']?pipeline[\"']?\\s*:");

  /** Whether YAML text is a pipeline's, and no other tool's. */
  public static boolean isPipeline(String text) {
    return PIPELINE.matcher(text).find();
  }

  public static ScriptUsages of(
      SourceFile script, SourceOptions sources, InspectedPipeline.Reader reader)
      throws IOException {
    Path path = Path.of(script.name());
    String name = String.valueOf(path.getFileName());
    List<CodeObserver.Site> sites = new ArrayList<>();
    Diagnostics found = new Diagnostics();
    Optional<SourceFile> unreached = Optional.empty();
    for (SourceFile pipeline : pipelinesNaming(path, reader)) {
      InspectedPipeline inspection =
          InspectedPipeline.of(
              sources.pipeline(pipeline),
              file -> absolute(file).equals(absolute(path)) ? script : reader.read(file));
      List<CodeObserver.Site> own =
          inspection.sites().stream().filter(site -> site.code().file().equals(script)).toList();
      sites.addAll(own);
      inspection.diagnostics().stream()
          .filter(
              each ->
                  each.span().file().equals(script)
                      || (!own.isEmpty()
                          && each.span().file().equals(pipeline)
                          && each.span().text().contains(name)))
          .forEach(found::add);
      if (own.isEmpty() && namesAsStep(pipeline, path)) {
        unreached = Optional.of(pipeline);
      }
    }
    if (sites.isEmpty()) {
      CompileEnvironment alone = sources.around(path);
      CtlCompiler compiler = new CtlCompiler(alone);
      sites.add(new CodeObserver.Site(Snippet.of(script), alone, false, List.of()));
      unreached.ifPresentOrElse(
          pipeline -> {
            found.absorb(compiler.parse(Snippet.of(script)));
            found.warning(
                script.span(0, 0),
                "only the syntax is checked, since the step that runs this code cannot be set up",
                "run: trefoil check " + pipeline.name());
          },
          () -> found.absorb(compiler.script(Snippet.of(script), Set.of())));
    }
    return new ScriptUsages(sites, found.conclude(() -> true).diagnostics());
  }

  private static boolean namesAsStep(SourceFile pipeline, Path script) {
    return Pattern.compile("\\bfile: *[\"']?([^\"',}\\x00-\\x1f]+?\\.(?i:ctl))")
        .matcher(pipeline.text())
        .results()
        .anyMatch(
            match ->
                absolute(Path.of(pipeline.name()).resolveSibling(match.group(1)))
                    .equals(absolute(script)));
  }

  private static List<SourceFile> pipelinesNaming(Path script, InspectedPipeline.Reader reader) {
    List<SourceFile> pipelines = new ArrayList<>();
    for (Path folder :
        List.of(script.resolveSibling(".").normalize(), script.resolveSibling("..").normalize())) {
      String[] names =
          folder
              .toAbsolutePath()
              .toFile()
              .list((unused, name) -> name.endsWith(".yaml") || name.endsWith(".yml"));
      Stream.ofNullable(names)
          .flatMap(Stream::of)
          .sorted()
          .map(folder::resolve)
          .filter(Files::isRegularFile)
          .flatMap(file -> readable(file, reader).stream())
          .filter(
              file ->
                  file.text().contains(String.valueOf(script.getFileName()))
                      && isPipeline(file.text()))
          .forEach(pipelines::add);
    }
    return pipelines;
  }

  private static Optional<SourceFile> readable(Path file, InspectedPipeline.Reader reader) {
    try {
      return Optional.of(reader.read(file));
    } catch (IOException notAPipeline) {
      return Optional.empty();
    }
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
