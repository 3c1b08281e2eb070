package dev.trefoil.connectors.files.source;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.InputFile;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.support.FieldNames;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Adds the keys that all readers of files share to those of a format. */
public final class FileReaderStep {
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

  private FileReaderStep() {}

  /** The step that reads files of a format. */
  public static StepDeclaration<Source> of(FileFormat format) {
    StepDeclaration<InputFormat> own = format.reader();
    List<Key> keys = new ArrayList<>(List.of(PATH));
    if (format.fixedFields().isEmpty()) {
      keys.add(SCHEMA);
    }
    keys.addAll(own.keys());
    keys.addAll(List.of(FILENAME_COLUMN, ALLOW_EMPTY));
    return new StepDeclaration<>(own.name(), own.description(), keys, step -> source(format, step));
  }

  private static Source source(FileFormat format, StepContext step) {
    Config config = step.config();
    InputFormat input = format.reader().factory().apply(step);
    FilePatterns patterns =
        new FilePatterns(
            ConfigException.each(
                config.require(PATH).items(),
                path -> new FilePatterns.Entry(path.path(), path.span())),
            config.flag(ALLOW_EMPTY, false));
    Optional<RecordType> given = format.fixedFields().or(() -> step.fields(SCHEMA));
    FileOpener opener = new FileOpener(format.name(), input, given.orElse(null), step.settings());
    RecordType schema = given.orElseGet(() -> infer(patterns, opener, step));
    RecordType fields =
        config.get(FILENAME_COLUMN).map(column -> withFileName(schema, column)).orElse(schema);
    return new FileSource(patterns, opener, schema, fields);
  }

  private static RecordType withFileName(RecordType schema, ConfigValue column) {
    Field field = FieldNames.field(column.text(), Primitive.STRING);
    if (schema.indexOf(field.name()) >= 0) {
      throw column.mistake(
          "the records already have a field '" + field.name() + "'", "choose another name");
    }
    return new RecordType(
        schema.name(), Stream.concat(schema.fields().stream(), Stream.of(field)).toList());
  }

  /** The fields of the first file that has any. A check or a test can do with those of a mock. */
  private static RecordType infer(FilePatterns patterns, FileOpener opener, StepContext step) {
    SourceContext context = step.sourceContext();
    List<RecordType> found = new ArrayList<>();
    boolean complete;
    try {
      complete =
          patterns.visit(
              context,
              (listed, pattern) -> {
                List<ByteSource> files = opener.expand(listed, pattern.path().entry().orElse(null));
                for (int i = 0; i < files.size() && found.isEmpty(); i++) {
                  InputFile file = opener.open(files.get(i));
                  if (!file.isEmpty()) {
                    found.add(file.inferSchema());
                    context.offerSample(
                        new FileSplit.Opened(files.get(i).name(), file, List.of()), pattern.span());
                  }
                }
                return found.isEmpty()
                    ? FilePatterns.Outcome.of(files)
                    : FilePatterns.Outcome.ENOUGH;
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!found.isEmpty()) {
      return found.get(0);
    }
    List<String> mocked = new ArrayList<>(step.mockedColumns());
    step.config().get(FILENAME_COLUMN).map(ConfigValue::text).ifPresent(mocked::remove);
    if (!mocked.isEmpty()) {
      return opener.format().fieldsNamed(mocked);
    }
    if (complete) {
      return new RecordType("Empty", List.of());
    }
    if (context.isDryRun()) {
      context
          .diagnostics()
          .warning(
              patterns.entries().get(0).span(),
              "without this input its fields are unknown, so the steps after it are not checked",
              "give the reader a 'schema'");
    }
    throw new ConfigException();
  }
}
