package dev.trefoil.cli.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.beam.job.Job;
import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.ResultFile;
import dev.trefoil.cli.SourceOptions;
import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.UsageException;
import dev.trefoil.cli.extras.CodeFiles;
import dev.trefoil.cli.extras.PipelineOutline;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.load.Extra;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trefoil package}. */
@Command(
    description = {
      "Makes one jar of a pipeline, its CTL files and its libraries, for flink run or spark-submit.",
      "Parameters are given at submission. Here, -P serves only the check."
    },
    footer = {
      "%nExample:",
      "  trefoil package pipeline.yaml --runner=flink -o job.jar",
      "  flink run job.jar -P input=/data/orders.csv"
    })
public final class PackageCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PIPELINE", description = "A pipeline file.")
  Path file = Path.of("");

  @Option(names = "--runner", required = true, paramLabel = "NAME", description = "flink or spark.")
  String runner = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "JAR",
      description = "The jar to write.")
  Path output = Path.of("");

  @Mixin SourceOptions sources = new SourceOptions();

  private final Terminal terminal;

  public PackageCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Path home =
        Extra.home()
            .orElseThrow(
                () ->
                    new UsageException(
                        "only the trefoil launcher has the libraries for a job jar"));
    Extra engine = engine();
    LoadRequest request = sources.onlyPipeline(file);
    PipelineOutline outline = new PipelineOutline(request.file(), request.parameters());
    Path folder = Path.of(request.folder()).toAbsolutePath();
    Map<Path, String> texts = new LinkedHashMap<>();
    texts.put(file.toAbsolutePath().normalize(), request.file().text());
    CodeFiles code = CodeFiles.of(outline, folder);
    texts.putAll(code.texts());
    // At submission, a parameter that is set here may be left at its default.
    texts.putAll(CodeFiles.of(new PipelineOutline(request.file(), Map.of()), folder).texts());
    List<Path> libraries =
        Stream.concat(
                request.classPath().stream(),
                outline.values("libraries").stream().map(PipelineOutline.Value::text))
            .map(folder::resolve)
            .toList();
    ResultFile jar =
        new ResultFile(output, Stream.concat(texts.keySet().stream(), libraries.stream()).toList());
    if (!check(request, outline)) {
      return ExitCode.REFUSED;
    }
    code.absolute()
        .forEach(
            path ->
                terminal.report(
                    "warning: "
                        + path
                        + " is an absolute path, so it is read at submission and not from the jar"));
    List<Path> classPath = new ArrayList<>(JobClassPath.of(home, engine));
    classPath.addAll(libraries);
    jar.replace(
        staged -> write(staged, Bundle.of(engine.name(), texts), classPath, Relocation.of(home)));
    terminal.printError(
        output
            + ": "
            + (Files.size(output) >> 20)
            + " MiB, with "
            + texts.size()
            + (texts.size() == 1 ? " file" : " files")
            + " of the pipeline");
    return ExitCode.SUCCESS;
  }

  private Extra engine() {
    List<Extra> extras = Extra.installed();
    for (Extra extra : extras) {
      if (extra.hasRunner(runner)) {
        return extra;
      }
    }
    List<String> options =
        extras.stream()
            .flatMap(extra -> extra.runners().stream())
            .map(name -> "--runner=" + name)
            .toList();
    throw new UsageException(
        "a job jar is for " + String.join(" or ", options) + ", not '" + runner + "'");
  }

  private boolean check(LoadRequest request, PipelineOutline outline) throws IOException {
    if (!outline.unset().isEmpty()) {
      terminal.report(
          "warning: the pipeline is not checked until it is submitted; to check it now, set "
              + String.join(" and ", outline.unset())
              + " with -P");
      return true;
    }
    try (Job job = new Job(Workspace.systemTemp().toString(), SizeLimits.standard())) {
      Checked<?> checked = job.check(request);
      terminal.show(checked);
      return checked.diagnostics().stream().noneMatch(Diagnostic::isError);
    }
  }

  private static void write(Path target, Bundle bundle, List<Path> classPath, Relocation relocation)
      throws IOException {
    try (MergedJar jar = new MergedJar(target, relocation)) {
      jar.put(
          "META-INF/MANIFEST.MF",
          ("Manifest-Version: 1.0\nMain-Class: " + JobMain.class.getName() + "\n").getBytes(UTF_8));
      bundle.writeTo(jar);
      for (Path source : classPath) {
        try {
          jar.merge(source);
        } catch (IOException e) {
          throw new IOException("while adding " + source + ": " + IoFailures.reason(e), e);
        }
      }
    }
  }
}
