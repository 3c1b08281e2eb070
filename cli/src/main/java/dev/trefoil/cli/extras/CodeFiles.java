package dev.trefoil.cli.extras;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The CTL and metadata files that code reaches, through every import. */
public final class CodeFiles {
  private final Path project;
  private final Map<String, String> parameters;
  private final Map<Path, String> texts = new LinkedHashMap<>();
  private final Set<Path> visited = new HashSet<>();
  private final Set<String> absolute = new TreeSet<>();

  CodeFiles(Path project, Map<String, String> parameters) {
    this.project = project.toAbsolutePath();
    this.parameters = parameters;
  }

  /**
   * The files of a pipeline in a folder. A file that cannot be read is left for a check to report.
   */
  public static CodeFiles of(PipelineOutline outline, Path folder) {
    CodeFiles files = new CodeFiles(folder, outline.parameters());
    for (PipelineOutline.Value value : outline.values("pipeline")) {
      if (value.key().equals("file")) {
        files.add(value.text(), files.project);
      } else {
        files.addImports(value.text(), files.project);
      }
    }
    return files;
  }

  /** Each file's text, by its absolute path. */
  public Map<Path, String> texts() {
    return Collections.unmodifiableMap(texts);
  }

  /** The files that are named by an absolute path, as they are written. */
  public Set<String> absolute() {
    return Collections.unmodifiableSet(absolute);
  }

  void addImports(String code, Path folder) {
    if (code.contains("import")) {
      Matcher imports =
          Pattern.compile("\\bimport\\s+(?:metadata\\s+)?([\"'])(.+?)\\1").matcher(code);
      while (imports.find()) {
        add(PipelineOutline.expand(imports.group(2), parameters), folder);
      }
    }
  }

  private void add(String written, Path beside) {
    try {
      Path file =
          (Files.exists(project.resolve(written)) ? project : beside).resolve(written).normalize();
      if (Files.isRegularFile(file)) {
        String text = SourceFile.read(file).text();
        texts.put(file, text);
        if (Path.of(written).isAbsolute()) {
          absolute.add(written);
        }
        if (visited.add(file.toRealPath())) {
          addImports(text, requireNonNull(file.getParent()));
        }
      }
    } catch (IOException | InvalidPathException e) {
      // The check says why it cannot be read.
    }
  }
}
