package dev.trefoil.pipeline.load;

import dev.trefoil.lang.source.SourceFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A pipeline file, and what it is given from outside.
 *
 * @param folder what its paths are relative to; empty for the working folder
 * @param classPath jars and folders with users' functions
 * @param unpacked where its CTL files are, if it comes from a job jar
 * @param dryRun whether it is only tested or previewed, so that its code must change nothing
 */
public record LoadRequest(
    SourceFile file,
    String folder,
    Map<String, String> parameters,
    List<String> classPath,
    Optional<String> unpacked,
    boolean dryRun) {
  public LoadRequest(
      SourceFile file, String folder, Map<String, String> parameters, List<String> classPath) {
    this(file, folder, parameters, classPath, Optional.empty(), false);
  }

  public LoadRequest asDryRun() {
    return new LoadRequest(file, folder, parameters, classPath, unpacked, true);
  }

  /** As a job jar runs it: CTL files stay relative to its folder, and data to the working one. */
  public LoadRequest fromJobJar() {
    return new LoadRequest(file, "", parameters, classPath, Optional.of(folder), dryRun);
  }

  String codeFolder() {
    return unpacked.orElse(folder);
  }
}
