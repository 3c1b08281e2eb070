package dev.trefoil.pipeline.config;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.check.HostVariable;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.SourceFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Is told of each piece of CTL in a pipeline while it is loaded, for an editor. */
public interface CodeObserver {
  CodeObserver NONE = site -> {};

  /**
   * A piece of CTL, and what it can see.
   *
   * @param expression whether the input's fields are variables in it
   * @param inputs its further variables
   */
  record Site(
      Snippet code,
      CompileEnvironment environment,
      boolean expression,
      List<HostVariable> inputs) {}

  /** Comes before the code is compiled, and so also for code with mistakes. */
  void found(Site site);

  /** Reads a file of CTL, which an editor may hold unsaved. */
  default SourceFile read(Path file) throws IOException {
    return SourceFile.read(file);
  }
}
