package dev.trefoil.connectors.files.source;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.lang.source.Span;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** The paths and patterns of one reader. */
record FilePatterns(List<Entry> entries, boolean allowEmpty) implements Serializable {
  /** A path or a pattern, and where the pipeline gives it. */
  record Entry(FilePath path, Span span) implements Serializable {}

  /** What a visitor has made of a listed file. */
  enum Outcome {
    /** It is an archive without a wanted entry. */
    NOTHING,
    TAKEN,
    /** No further file is needed. */
    ENOUGH;

    static Outcome of(List<ByteSource> files) {
      return files.isEmpty() ? NOTHING : TAKEN;
    }
  }

  /** Takes a file as it is stored, which nothing has opened yet. */
  interface Visitor {
    Outcome visit(ByteSource listed, Entry pattern) throws IOException;
  }

  /**
   * Lists the files in order, and says whether none was missing or passed over.
   *
   * @throws IOException for a failure that is no mistake in the pipeline
   */
  boolean visit(SourceContext context, Visitor visitor) throws IOException {
    boolean complete = true;
    for (Entry pattern : entries) {
      FilePath outer = pattern.path().archive();
      try {
        if (context.isDryRun() && outer.isStream()) {
          complete = false;
          continue;
        }
        boolean any = false;
        for (ByteSource listed :
            outer.isStream()
                ? List.of(context.spool(outer))
                : FileSystem.of(outer.written()).match(outer)) {
          Outcome outcome = visitor.visit(listed, pattern);
          if (outcome == Outcome.ENOUGH) {
            return complete;
          }
          any |= outcome == Outcome.TAKEN;
        }
        if (!any && !allowEmpty) {
          complete = false;
          reportMissing(pattern, context);
        }
      } catch (IOException e) {
        complete = false;
        report(e, pattern, context);
      }
    }
    return complete;
  }

  private static void report(IOException failure, Entry pattern, SourceContext context)
      throws IOException {
    boolean named = failure instanceof InputException || failure instanceof SystemFailure;
    String message =
        (named ? "" : "cannot read " + pattern.path() + ": ") + IoFailures.reason(failure);
    if (SystemFailure.isBehind(failure) || (named && !context.isDryRun())) {
      throw named ? failure : new SystemFailure(message, failure);
    }
    context.diagnostics().error(pattern.span(), message);
  }

  private static void reportMissing(Entry entry, SourceContext context) {
    FilePath path = entry.path();
    boolean pattern =
        path.entry().isPresent() || path.written().chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
    String message = (pattern ? "no file matches " : "there is no file ") + path;
    String hint =
        pattern
            ? "if that may be so, set allow_empty: true"
            : "it was looked for at " + path.resolved();
    context
        .diagnostics()
        .add(
            new Diagnostic(
                context.isDryRun() ? Diagnostic.Severity.WARNING : Diagnostic.Severity.ERROR,
                message,
                entry.span(),
                hint));
  }
}
