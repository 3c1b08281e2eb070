package dev.trefoil.pipeline.steps.files;

import static dev.trefoil.pipeline.steps.VertexBuilder.ERROR_HANDLING;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.files.csv.CsvOutput;
import dev.trefoil.connectors.files.encoding.LineStyle;
import dev.trefoil.connectors.files.json.JsonOutput;
import dev.trefoil.connectors.files.text.TextOutput;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.output.Destination;
import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps that write files. */
public final class Writers implements StepFamily {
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
  private static final Key DELIMITER =
      Key.optional(
          "delimiter", Shape.Simple.TEXT, "The character between cells; a comma by default.");
  private static final Key HEADER =
      Key.optional("header", Shape.Simple.FLAG, "With `false`, no row names the columns.");
  private static final Key FOR_SPREADSHEET =
      Key.optional(
          "for_spreadsheet",
          Shape.Simple.FLAG,
          "Adds a byte-order mark, and keeps text from becoming a formula.");
  private static final Key QUOTE_ALL =
      Key.optional(
          "quote_all", Shape.Simple.FLAG, "With `true`, every cell that is not null is quoted.");
  private static final Key NULL_VALUE =
      Key.optional(
          "null_value",
          Shape.Simple.TEXT,
          "What is written for null, such as `NULL`. A value that is spelled the same is quoted in CSV, and is a bad record in text.");
  private static final Key ENCODING =
      Key.optional(
          "encoding",
          Shape.Simple.TEXT,
          "The character encoding; UTF-8 by default. A record with a character that it lacks is a bad record.");
  private static final List<String> LINE_ENDINGS = List.of("lf", "crlf");
  private static final Key LINE_ENDING =
      Key.optional(
          "line_ending", new Shape.Choice(LINE_ENDINGS), "What ends each line; `lf` by default.");
  private static final Key ARRAY =
      Key.optional(
          "array", Shape.Simple.FLAG, "With `true`, the objects are the items of one array.");

  @Override
  public List<StepType> types() {
    return List.of(
        writer(
            "WriteToCsv",
            "Writes a CSV file.",
            List.of(DELIMITER, HEADER, QUOTE_ALL, NULL_VALUE, FOR_SPREADSHEET),
            Writers::csv),
        writer(
            "WriteToJson",
            "Writes one JSON object a line.",
            List.of(ARRAY),
            setup ->
                new JsonOutput(
                    setup.input().type(),
                    setup.settings(),
                    setup.config().flag(ARRAY, false),
                    style(setup.config()))),
        writer(
            "WriteToText",
            "Writes records of one field as lines of text.",
            List.of(NULL_VALUE),
            setup ->
                new TextOutput(
                    setup.input().type(),
                    setup.settings(),
                    nullValue(setup.config()),
                    style(setup.config()))));
  }

  private static OutputFormat csv(StepSetup setup) {
    Section config = setup.config();
    return new CsvOutput(
        setup.input().type(),
        setup.settings(),
        config.get(DELIMITER).map(Setting::character).orElse(','),
        config.flag(HEADER, true),
        config.flag(FOR_SPREADSHEET, false),
        config.flag(QUOTE_ALL, false),
        nullValue(config),
        style(config));
  }

  /** A bare {@code NULL} is meant as it is spelled, though YAML takes it for no value. */
  private static @Nullable String nullValue(Section config) {
    return config
        .get(NULL_VALUE)
        .map(Setting::text)
        .or(() -> config.spelled(NULL_VALUE).stream().findFirst())
        .orElse(null);
  }

  private static LineStyle style(Section config) {
    boolean crlf =
        config
            .get(LINE_ENDING)
            .filter(ending -> ending.oneOf(LINE_ENDINGS, "line ending").equals("crlf"))
            .isPresent();
    return LineStyle.of(
        config.get(ENCODING).map(Setting::text).orElse("UTF-8"), crlf ? "\r\n" : "\n");
  }

  private static StepType writer(
      String name, String description, List<Key> own, Function<StepSetup, OutputFormat> format) {
    List<Key> keys =
        Stream.of(List.of(PATH), own, List.of(ENCODING, LINE_ENDING, NUM_SHARDS, ERROR_HANDLING))
            .flatMap(List::stream)
            .toList();
    return new StepType(
        name,
        StepType.Inputs.ONE,
        description,
        keys,
        setup ->
            setup
                .vertex(
                    new Operation.Write(
                        setup.checked(() -> format.apply(setup)),
                        destination(setup),
                        setup.config().require(PATH).span()))
                .addGuarded());
  }

  private static Destination destination(StepSetup setup) {
    Setting path = setup.config().require(PATH);
    int shards =
        setup.config().get(NUM_SHARDS).map(count -> (int) count.whole(1, MAX_SHARDS)).orElse(1);
    if (shards > 1 && path.path().isStream()) {
      throw setup
          .config()
          .require(NUM_SHARDS)
          .keyMistake("only a file can be written in shards", "");
    }
    if (path.path().entry().isEmpty() && path.text().toLowerCase(Locale.ROOT).endsWith(".zip")) {
      throw path.mistake(
          "a zip file needs a name for its entry", "write " + path.text() + "!/NAME");
    }
    Destination destination = Destination.of(path.path(), shards);
    for (Vertex other : setup.pipeline().graph().vertices()) {
      Optional<String> shared =
          other.operation() instanceof Operation.Write write
              ? destination.overlap(write.destination())
              : Optional.empty();
      if (shared.isPresent()) {
        throw path.mistake(
            other.step().name() + " writes " + shared.get() + " too",
            "to write both inputs to it, give one writer a list as its input");
      }
    }
    return destination;
  }
}
