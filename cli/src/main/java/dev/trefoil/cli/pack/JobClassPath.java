package dev.trefoil.cli.pack;

import dev.trefoil.cli.UsageException;
import dev.trefoil.cli.extras.Relaunch;
import dev.trefoil.pipeline.load.Extra;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Which of this process's jars belong in a job jar. */
final class JobClassPath {
  /** The engines bring their own logging, and a job has no use for an editor or a prompt. */
  private static final Pattern LEFT_OUT = Pattern.compile("(slf4j-|jline|org\\.eclipse\\.lsp4j).*");

  private JobClassPath() {}

  static List<Path> of(Path home, Extra engine) throws IOException {
    for (Extra other : Extra.installed()) {
      if (!other.runners().isEmpty()
          && !other.equals(engine)
          && Relaunch.loadedExtras().contains(other.name())) {
        throw new UsageException(
            "a jar for "
                + engine.name()
                + " cannot hold "
                + other.name()
                + " too, which the pipeline's options or TREFOIL_EXTRAS name");
      }
    }
    Set<String> provided = provided(home.resolve("extras/" + engine.name() + "/dependencies"));
    Path lib = home.resolve("lib");
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .filter(entry -> !entry.isEmpty())
        .map(Path::of)
        .filter(jar -> jar.startsWith(lib) || !provided.contains(String.valueOf(jar.getFileName())))
        .filter(jar -> !LEFT_OUT.matcher(String.valueOf(jar.getFileName())).matches())
        .sorted(
            Comparator.comparing(
                jar -> jar.startsWith(lib) ? String.valueOf(jar.getFileName()) : "~"))
        .toList();
  }

  /**
   * The file names of the engine's own jars, from lines of {@code
   * group:name:jar[:classifier]:version:scope}.
   */
  private static Set<String> provided(Path dependencies) throws IOException {
    Matcher line =
        Pattern.compile(":([^:\\s]+):jar(?::([^:\\s]+))?:([^:\\s]+):provided")
            .matcher(Files.readString(dependencies));
    return line.results()
        .map(
            found ->
                found.group(1)
                    + "-"
                    + found.group(3)
                    + (found.group(2) == null ? "" : "-" + found.group(2))
                    + ".jar")
        .collect(Collectors.toSet());
  }
}
