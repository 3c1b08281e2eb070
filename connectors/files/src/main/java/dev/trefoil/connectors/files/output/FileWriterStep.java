package dev.trefoil.connectors.files.output;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.StepDeclaration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Makes a step that writes files of a format's own keys, by adding those that all share. */
public final class FileWriterStep {
  private static final int MAX_SHARDS = 10_000;

  private static final Key PATH =
      Key.required(
          "path",
          Shape.Simple.TEXT,
          "The file. A suffix such as `.gz` compresses, `a.zip!/b.csv` is an entry of a zip, and `-` is standard output.");
  private static final Key NUM_SHARDS =
      Key.optional(
          "num_shards",
          Shape.Simple.WHOLE_NUMBER,
          "Writes this many files, named like `a-00000-of-00003.csv`.");

  private FileWriterStep() {}

  public static StepDeclaration<Sink<?>> of(StepDeclaration<OutputFormat> format) {
    return new StepDeclaration<>(
        format.name(),
        format.description(),
        Stream.of(List.of(PATH), format.keys(), List.of(NUM_SHARDS)).flatMap(List::stream).toList(),
        step -> sink(format.factory().apply(step), step.config()));
  }

  private static Sink<?> sink(OutputFormat format, Config config) {
    ConfigValue path = config.require(PATH);
    int shards = config.get(NUM_SHARDS).map(count -> (int) count.whole(1, MAX_SHARDS)).orElse(1);
    if (shards > 1 && path.path().isStream()) {
      throw config.require(NUM_SHARDS).keyMistake("only a file can be written in shards", "");
    }
    if (path.path().entry().isEmpty() && path.text().toLowerCase(Locale.ROOT).endsWith(".zip")) {
      throw path.mistake(
          "a zip file needs a name for its entry", "write " + path.text() + "!/NAME");
    }
    return path.path().isStream()
        ? new StreamSink(format, path.path(), path.span())
        : new FileSink(format, path.path(), shards, path.span());
  }
}
