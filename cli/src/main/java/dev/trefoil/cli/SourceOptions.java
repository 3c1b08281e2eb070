package dev.trefoil.cli;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.functions.Library;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.load.UserLibraries;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The options with which every command reads pipelines and scripts. */
public final class SourceOptions {
  @Option(names = "-P", paramLabel = "NAME=VALUE", description = "Sets a parameter.")
  Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--classpath",
      paramLabel = "JARS",
      description =
          "Jars or folders with functions or connectors of your own, separated as in a Java class path.")
  List<String> classPath = new ArrayList<>();

  public static boolean isScript(String file) {
    return file.toLowerCase(Locale.ROOT).endsWith(".ctl");
  }

  public static SourceFile read(Path file) {
    try {
      return SourceFile.read(file);
    } catch (IOException e) {
      throw new UsageException(e.getMessage());
    }
  }

  public LoadRequest pipeline(Path file) {
    return pipeline(read(file));
  }

  /** A pipeline whose name is its path. */
  public LoadRequest pipeline(SourceFile file) {
    library();
    return new LoadRequest(file, folderOf(Path.of(file.name())), parameters, jars());
  }

  /** As {@link #pipeline}, for a command that takes no script. */
  public LoadRequest onlyPipeline(Path file) {
    if (isScript(file.toString())) {
      throw new UsageException(file + " is a script, but this command takes a pipeline file");
    }
    return pipeline(file);
  }

  /** What a script in a file can see. */
  public CompileEnvironment around(Path file) {
    return in(folderOf(file));
  }

  /** What code can see whose paths are relative to a folder; empty for the working one. */
  public CompileEnvironment in(String folder) {
    return CompileEnvironment.of(Settings.DEFAULT.withParameters(parameters).inFolder(folder))
        .withLibrary(library())
        .withFiles();
  }

  public Library library() {
    try {
      return UserLibraries.load(jars());
    } catch (IllegalArgumentException e) {
      throw new UsageException(e.getMessage());
    }
  }

  private List<String> jars() {
    return classPath.stream()
        .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
        .map(jar -> Path.of(jar).toAbsolutePath().toString())
        .toList();
  }

  private static String folderOf(Path file) {
    return file.getParent() == null ? "" : file.getParent().toString();
  }
}
