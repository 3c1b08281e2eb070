package dev.trefoil.connectors.files.source;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputFile;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.files.archive.Archives;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lists a source's files, and opens the first few, so that most mistakes show before the run. */
final class FilePlanner {
  /** How many files or entries the submitter opens. Workers open the others. */
  private static final int MAX_OPENED = 32;

  private static final int MAX_MESSAGES = 10;

  private final FileSource source;
  private final SourceContext context;
  private final List<Split> splits = new ArrayList<>();
  private final List<Diagnostic> errors = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final Set<FilePatterns.Entry> matched = new HashSet<>();
  private int opened;

  FilePlanner(FileSource source, SourceContext context) {
    this.source = source;
    this.context = context;
  }

  List<Split> plan() throws IOException {
    source.patterns().visit(context, this::add);
    Stream.concat(errors.stream(), warnings.stream().limit(MAX_MESSAGES))
        .forEach(context.diagnostics()::add);
    if (warnings.size() > MAX_MESSAGES) {
      context
          .diagnostics()
          .warning(
              warnings.get(MAX_MESSAGES).span(),
              "there are " + (warnings.size() - MAX_MESSAGES) + " more warnings about these files",
              "");
    }
    return splits;
  }

  private FilePatterns.Outcome add(ByteSource listed, FilePatterns.Entry pattern)
      throws IOException {
    String entryGlob = pattern.path().entry().orElse(null);
    // Only a look into an archive shows that a pattern of entries matches something.
    if (opened >= MAX_OPENED && (entryGlob == null || matched.contains(pattern))) {
      splits.add(
          new FileSplit.Listed(
              listed, entryGlob, Archives.estimatedSize(listed), source.opener(), source.schema()));
      return FilePatterns.Outcome.TAKEN;
    }
    List<ByteSource> files = source.opener().expand(listed, entryGlob);
    for (ByteSource file : files) {
      matched.add(pattern);
      if (opened++ < MAX_OPENED) {
        open(file, pattern.span());
      } else {
        splits.add(new FileSplit.Unpacked(file, file.size()));
      }
      if (errors.size() >= MAX_MESSAGES) {
        return FilePatterns.Outcome.ENOUGH;
      }
    }
    return FilePatterns.Outcome.of(files);
  }

  private void open(ByteSource plain, Span span) throws IOException {
    InputFile file = source.opener().open(plain);
    file.warnings()
        .forEach(
            warning ->
                warnings.add(new Diagnostic(Diagnostic.Severity.WARNING, warning, span, "")));
    if (!file.isEmpty()) {
      List<String> mismatches = file.mismatches(source.schema(), source.hasInferredFields());
      mismatches.forEach(mismatch -> errors.add(Diagnostic.error(span, mismatch, "")));
      Split split = new FileSplit.Opened(plain.name(), file, List.of());
      splits.add(split);
      if (mismatches.isEmpty()) {
        context.offerSample(split, span);
      }
    }
  }
}
