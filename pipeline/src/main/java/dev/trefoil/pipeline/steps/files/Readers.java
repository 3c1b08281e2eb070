package dev.trefoil.pipeline.steps.files;

import static dev.trefoil.pipeline.steps.VertexBuilder.ERROR_HANDLING;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.files.csv.CsvInput;
import dev.trefoil.connectors.files.csv.CsvOptions;
import dev.trefoil.connectors.files.io.InputFormat;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.connectors.files.json.JsonInput;
import dev.trefoil.connectors.files.text.TextInput;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.schema.FieldNames;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps that read files. */
public final class Readers implements StepFamily {
  private static final Key PATH =
      Key.required(
          "path",
          Shape.Simple.TEXTS,
          "A file, a pattern such as `in/*.csv`, or a list of them. `a.zip!/*.csv` reads entries of an archive, and `-` standard input.");
  private static final Key SCHEMA =
      Key.optional(
          "schema",
          Shape.Simple.SCHEMA,
          "The fields to read. Without it they are those of the first file.");
  private static final Key FILENAME_COLUMN =
      Key.optional(
          "filename_column",
          Shape.Simple.TEXT,
          "Adds a last field of this name, with the file that each record came from.");
  private static final Key ALLOW_EMPTY =
      Key.optional("allow_empty", Shape.Simple.FLAG, "With `true`, a pattern may match no file.");
  private static final Key ENCODING =
      Key.optional(
          "encoding", Shape.Simple.TEXT, "The character encoding. By default it is detected.");
  private static final Key MAX_RECORD_SIZE =
      Key.optional(
          "max_record_size",
          Shape.Simple.TEXT,
          "The largest record, in bytes or as in `128MiB`. The default is 64 MiB.");
  private static final Key DELIMITER =
      Key.optional(
          "delimiter",
          Shape.Simple.TEXT,
          "The character between cells. By default it is detected.");
  private static final Key QUOTE =
      Key.optional(
          "quote",
          Shape.Simple.TEXT,
          "The character around cells; `\"` by default. With `\"\"`, a quote is text like any other.");
  private static final Key ESCAPE =
      Key.optional(
          "escape",
          Shape.Simple.TEXT,
          "The character that makes text of the quote, delimiter or line break after it, such as `\\`.");
  private static final Key HEADER =
      Key.optional(
          "header",
          Shape.Simple.FLAG,
          "With `false`, no row names the columns, and they fill the fields in order.");
  private static final Key SKIP_LINES =
      Key.optional(
          "skip_lines",
          Shape.Simple.WHOLE_NUMBER,
          "How many lines stand above the header. By default titles are detected.");
  private static final Key SKIP_FOOTER =
      Key.optional(
          "skip_footer",
          Shape.Simple.WHOLE_NUMBER,
          "How many lines to pass over at the end of each file. Empty lines at the very end do not count.");
  private static final Key COMMENT =
      Key.optional("comment", Shape.Simple.TEXT, "The character that starts a line to pass over.");
  private static final Key NULL_VALUES =
      Key.optional(
          "null_values", Shape.Simple.TEXTS, "The spellings of null besides the empty cell.");
  private static final Key QUOTED_NULLS =
      Key.optional(
          "quoted_nulls",
          Shape.Simple.FLAG,
          "With `false`, a quoted cell is a value even if it is empty or a spelling of null.");
  private static final Key LOCALE =
      Key.optional(
          "locale",
          Shape.Simple.TEXT,
          "The locale of numbers and dates whose fields name none, such as `de.DE`.");
  private static final Key PAD_SHORT_ROWS =
      Key.optional(
          "pad_short_rows",
          Shape.Simple.FLAG,
          "With `true`, the cells that a row lacks count as empty.");

  @Override
  public List<StepType> types() {
    return List.of(
        reader(
            "ReadFromCsv",
            "Reads CSV files, in whatever dialect they were saved.",
            List.of(
                SCHEMA,
                DELIMITER,
                QUOTE,
                ESCAPE,
                HEADER,
                SKIP_LINES,
                SKIP_FOOTER,
                COMMENT,
                NULL_VALUES,
                QUOTED_NULLS,
                LOCALE,
                PAD_SHORT_ROWS),
            Readers::csv),
        reader(
            "ReadFromJson",
            "Reads JSON Lines, or one array of objects.",
            List.of(SCHEMA),
            config -> new JsonInput(text(config, ENCODING), maxRecordSize(config))),
        reader(
            "ReadFromText",
            "Reads each line of text as a record with the field `line`.",
            List.of(),
            config -> new TextInput(text(config, ENCODING), maxRecordSize(config))));
  }

  private static StepType reader(
      String name, String description, List<Key> own, Function<Section, InputFormat> format) {
    List<Key> keys =
        Stream.of(
                List.of(PATH),
                own,
                List.of(ENCODING, FILENAME_COLUMN, ALLOW_EMPTY, MAX_RECORD_SIZE, ERROR_HANDLING))
            .flatMap(List::stream)
            .toList();
    return new StepType(
        name,
        StepType.Inputs.NONE,
        description,
        keys,
        setup -> build(setup, setup.checked(() -> format.apply(setup.config()))),
        StepType.Trait.UNTIMED_TEXT_SOURCE);
  }

  private static Vertex build(StepSetup setup, InputFormat format) {
    Section config = setup.config();
    List<InputFiles.Wanted> patterns =
        ConfigException.each(
            config.require(PATH).items(), path -> new InputFiles.Wanted(path.path(), path.span()));
    InputFiles files =
        new InputFiles(patterns, format, setup.settings(), config.flag(ALLOW_EMPTY, false));
    Optional<Schema> given =
        format instanceof TextInput
            ? Optional.of(
                Schema.of(new RecordType("Line", List.of(Field.of("line", Primitive.STRING)))))
            : setup.schemaToRead(SCHEMA);
    Schema schema =
        given.orElseGet(
            () ->
                Schema.of(
                    files.inferSchema(
                        setup.pipeline().discovery(), () -> mockedType(setup, format))));
    List<Field> fields = new ArrayList<>(schema.type().fields());
    config
        .get(FILENAME_COLUMN)
        .ifPresent(
            column -> {
              Field field = FieldNames.field(column.text(), Primitive.STRING);
              if (schema.type().indexOf(field.name()) >= 0) {
                throw column.mistake(
                    "the records already have a field '" + field.name() + "'",
                    "choose another name");
              }
              fields.add(field);
            });
    RecordType type =
        config.get(FILENAME_COLUMN).isEmpty()
            ? schema.type()
            : new RecordType(schema.type().name(), fields);
    return setup
        .vertex(new ReadFiles(files, schema, given.isEmpty()))
        .giving(type)
        .addGuarded(Primitive.STRING);
  }

  /** The fields of a file that holds what the pipeline's tests put in its place. */
  private static Optional<RecordType> mockedType(StepSetup setup, InputFormat format) {
    List<String> columns = new ArrayList<>(setup.pipeline().mockedColumns().apply(setup.step()));
    setup.config().get(FILENAME_COLUMN).map(Setting::text).ifPresent(columns::remove);
    Primitive type = format instanceof JsonInput ? Primitive.VARIANT : Primitive.STRING;
    List<Field> fields =
        new ColumnNames(columns)
            .fields().stream()
                .map(column -> Field.of(column.name(), type).named(column.name(), column.label()))
                .toList();
    return fields.isEmpty() ? Optional.empty() : Optional.of(new RecordType("Row", fields));
  }

  private static InputFormat csv(Section config) {
    return new CsvInput(
        new CsvOptions(
            config.get(DELIMITER).map(Setting::character).orElse(null),
            mark(config, QUOTE, '"'),
            mark(config, ESCAPE, null),
            text(config, ENCODING),
            config.flag(HEADER, true),
            config
                .get(SKIP_LINES)
                .map(lines -> (int) lines.whole(0, Integer.MAX_VALUE))
                .orElse(null),
            config
                .get(SKIP_FOOTER)
                .map(lines -> (int) lines.whole(0, Integer.MAX_VALUE))
                .orElse(null),
            config.get(COMMENT).map(Setting::character).orElse(null),
            config.spelled(NULL_VALUES),
            config.flag(QUOTED_NULLS, true),
            text(config, LOCALE),
            config.flag(PAD_SHORT_ROWS, false),
            maxRecordSize(config)));
  }

  /** Empty text says that the file has no such mark. */
  private static @Nullable Character mark(Section config, Key key, @Nullable Character usual) {
    Optional<Setting> given = config.get(key);
    return given.isEmpty()
        ? usual
        : given.filter(mark -> !mark.text().isEmpty()).map(Setting::character).orElse(null);
  }

  private static int maxRecordSize(Section config) {
    return config
        .get(MAX_RECORD_SIZE)
        .map(Setting::size)
        .orElse(RecordSizeLimit.DEFAULT_RECORD_SIZE);
  }

  private static @Nullable String text(Section config, Key key) {
    return config.get(key).map(Setting::text).orElse(null);
  }
}
