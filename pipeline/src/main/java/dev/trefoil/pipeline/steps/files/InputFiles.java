package dev.trefoil.pipeline.steps.files;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.files.io.InputFile;
import dev.trefoil.connectors.files.io.InputFormat;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.RunFailure;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The files that a reader's paths stand for. */
record InputFiles(List<Wanted> patterns, InputFormat format, Settings settings, boolean allowEmpty)
    implements Serializable {
  /** A path or a pattern, and where the pipeline gives it. */
  record Wanted(FilePath path, Span span) implements Serializable {}

  /** Takes a file that has been opened, and says whether to go on. */
  interface Visitor {
    boolean visit(InputFile file, Span span);
  }

  /** The fields of the first file that has any. A check or a test can do with those of a mock. */
  RecordType inferSchema(PlanningContext discovery, Supplier<Optional<RecordType>> mocked) {
    List<InputFile> seen = new ArrayList<>();
    boolean complete =
        visit(
            discovery,
            null,
            (file, span) -> {
              seen.add(file);
              return file.isEmpty();
            });
    Optional<RecordType> type =
        seen.stream()
            .filter(file -> !file.isEmpty())
            .findFirst()
            .map(file -> NumericColumns.schemaOf(file, settings));
    if (type.isEmpty() && discovery.dry()) {
      type = mocked.get();
    }
    if (type.isEmpty() && complete) {
      return new RecordType("Empty", List.of());
    }
    if (type.isEmpty() && discovery.dry()) {
      discovery
          .diagnostics()
          .warning(
              patterns.get(0).span(),
              "without this input its fields are unknown, so the steps after it are not checked",
              "give the reader a 'schema'");
    }
    return type.orElseThrow(ConfigException::new);
  }

  /** Opens the files in order, and says whether none was missing or passed over. */
  boolean visit(PlanningContext discovery, @Nullable RecordType schema, Visitor visitor) {
    boolean complete = true;
    for (Wanted wanted : patterns) {
      try {
        if (discovery.dry() && wanted.path().archive().isStream()) {
          complete = false;
          continue;
        }
        List<ByteSource> sources = discovery.claims().inputs(wanted.path());
        if (sources.isEmpty() && !allowEmpty) {
          complete = false;
          reportMissing(wanted, discovery);
        }
        for (ByteSource source : sources) {
          if (!visitor.visit(format.open(source, schema, settings), wanted.span())) {
            return complete;
          }
        }
      } catch (IOException e) {
        boolean named = e instanceof InputException || e instanceof SystemFailure;
        String message =
            (named ? "" : "cannot read " + wanted.path() + ": ") + IoFailures.reason(e);
        if (SystemFailure.isBehind(e) || (named && !discovery.dry())) {
          throw new RunFailure(message);
        }
        complete = false;
        discovery.diagnostics().error(wanted.span(), message);
      }
    }
    return complete;
  }

  private static void reportMissing(Wanted wanted, PlanningContext discovery) {
    FilePath path = wanted.path();
    boolean pattern =
        path.entry().isPresent() || path.written().chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
    String message = (pattern ? "no file matches " : "there is no file ") + path;
    String hint =
        pattern
            ? "if that may be so, set allow_empty: true"
            : "it was looked for at " + path.resolved();
    discovery
        .diagnostics()
        .add(
            new Diagnostic(
                discovery.dry() ? Diagnostic.Severity.WARNING : Diagnostic.Severity.ERROR,
                message,
                wanted.span(),
                hint));
  }
}
