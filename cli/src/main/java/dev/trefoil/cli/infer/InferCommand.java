package dev.trefoil.cli.infer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.UsageException;
import dev.trefoil.cli.progress.ProgressBar;
import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.files.archive.Archives;
import dev.trefoil.connectors.files.csv.CsvOptions;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.source.FileFormats;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trefoil infer}. */
@Command(
    description = {
      "Prints a pipeline that reads a data file, with its dialect and schema.",
      "It reads all of the file, and marks each doubt with a comment."
    },
    footer = {
      "%nExamples:",
      "  trefoil infer orders.csv > pipeline.yaml",
      "  trefoil infer 'exports.zip!/*.csv' --encoding windows-1250"
    })
public final class InferCommand implements Callable<Integer> {
  private static final Pattern JSON_START = Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*[{\\]])");
  private static final int START_BYTES = 4096;

  @Parameters(
      paramLabel = "FILE",
      description = "A data file, or a pattern, as in a reader's path.")
  String input = "";

  @Option(
      names = "--delimiter",
      paramLabel = "CHARACTER",
      description = "What stands between the cells of a CSV file, or tab.")
  @Nullable String delimiter;

  @Option(
      names = "--quote",
      paramLabel = "CHARACTER",
      description = "What stands around cells, or '' if quotes are plain text.")
  @Nullable String quote;

  @Option(
      names = "--escape",
      paramLabel = "CHARACTER",
      description = "What makes text of a quote or a delimiter, such as a backslash.")
  @Nullable String escape;

  @Option(names = "--encoding", paramLabel = "NAME", description = "The character encoding.")
  @Nullable String encoding;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "How many lines stand above the header.")
  @Nullable Integer skipLines;

  @Option(
      names = "--skip-footer",
      paramLabel = "N",
      description = "How many lines to pass over at the end.")
  @Nullable Integer skipFooter;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first row names the columns.")
  @Nullable Boolean header;

  private final Terminal terminal;

  public InferCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    CsvOptions options = options();
    Findings findings;
    try (RunResources resources =
        new RunResources(Workspace.create(Workspace.systemTemp().toString()))) {
      findings = survey(find(resources), options);
    } catch (InputException e) {
      throw new UsageException(
          String.valueOf(e.getMessage())
              .replaceAll("set (delimiter|encoding|quote|escape):?", "give --$1")
              .replace("set skip_lines", "give --skip-lines"));
    } catch (SystemFailure e) {
      throw new RunFailure(IoFailures.reason(e));
    } catch (IOException e) {
      throw new UsageException("cannot read " + input + ": " + IoFailures.reason(e));
    }
    if (findings.columns().isEmpty()) {
      String problem = findings.rows().firstProblem;
      throw new UsageException(
          input
              + " has no fields to infer"
              + (problem.isEmpty() ? ": it is empty" : "\n" + problem));
    }
    terminal.out().print(PipelineText.of(input, findings));
    return ExitCode.SUCCESS;
  }

  private CsvOptions options() {
    String mark = "tab".equals(delimiter) || "\\t".equals(delimiter) ? "\t" : delimiter;
    if (mark != null && mark.length() != 1) {
      throw new UsageException("--delimiter takes one character, or the word tab");
    }
    try {
      CsvOptions options = CsvOptions.DEFAULT;
      options = skipFooter == null ? options : options.withSkipFooter(skipFooter);
      if (quote != null) {
        options = options.withQuote(quote.isEmpty() ? null : character("--quote", quote));
      }
      options = escape == null ? options : options.withEscape(character("--escape", escape));
      options = mark == null ? options : options.withDelimiter(mark.charAt(0));
      options = encoding == null ? options : options.withEncoding(encoding);
      return skipLines == null ? options : options.withSkipLines(skipLines);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e.getMessage());
    }
  }

  private static Character character(String flag, String value) {
    if (value.length() != 1) {
      throw new UsageException(flag + " takes one character");
    }
    return value.charAt(0);
  }

  private List<ByteSource> find(RunResources resources) throws IOException {
    FilePath path = new FilePath("", input);
    FilePath outer = path.archive();
    List<ByteSource> files = new ArrayList<>();
    for (ByteSource listed :
        outer.isStream()
            ? List.of(resources.spooled(outer))
            : FileSystem.of(outer.written()).match(outer)) {
      boolean isDocument =
          path.entry().isEmpty()
              && FileFormats.ofName(listed.name())
                  .filter(format -> format.defaultInput().readsZips())
                  .isPresent();
      files.addAll(
          isDocument
              ? List.of(Archives.decompressed(listed))
              : Archives.expand(listed, path.entry().orElse(null)));
    }
    if (files.isEmpty()) {
      throw new UsageException("there is no file " + input);
    }
    return files;
  }

  private Findings survey(List<ByteSource> files, CsvOptions options) throws IOException {
    long total = 0;
    for (ByteSource file : files) {
      total += file.size();
    }
    SurveyProgress progress = new SurveyProgress();
    Closeable bar = ProgressBar.start(terminal, total, progress::bytes, progress::records);
    try (bar) {
      Optional<FileFormat> format =
          FileFormats.ofContent(files.get(0))
              .or(() -> FileFormats.ofName(files.get(0).name()))
              .filter(found -> !found.isGenericText());
      if (format.isPresent()) {
        return FormatSurvey.of(format.get(), files, progress);
      }
      return isJson(files.get(0))
          ? JsonSurvey.of(files, encoding, progress)
          : CsvSurvey.of(files, options, header, progress);
    }
  }

  private boolean isJson(ByteSource file) throws IOException {
    if (Stream.of(delimiter, quote, escape, header, skipLines, skipFooter)
        .anyMatch(Objects::nonNull)) {
      return false;
    }
    DecodedText text = DecodedText.of(file, encoding);
    try (InputStream in = text.head().open(text.all().start())) {
      return JSON_START.matcher(new String(in.readNBytes(START_BYTES), UTF_8)).lookingAt();
    }
  }
}
