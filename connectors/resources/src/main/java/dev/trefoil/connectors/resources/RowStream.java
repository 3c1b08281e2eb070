package dev.trefoil.connectors.resources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputFile;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The lines or records of one file, as the items of a stream. A bad record is an error. */
final class RowStream<T> extends ItemSource<T> {
  private static final RecordType NO_FIELDS = new RecordType("Row", List.of());

  private final String name;
  private final Function<RecordReader, @Nullable T> item;
  private @Nullable RecordReader reader;

  /** Why no further item can be read, so that a second try does not look like the end. */
  private @Nullable String failure;

  private RowStream(
      String name, @Nullable RecordReader reader, Function<RecordReader, @Nullable T> item) {
    this.name = name;
    this.reader = reader;
    this.item = item;
  }

  static RowStream<String> lines(ResourceSession session, ByteSource source) throws IOException {
    return open(session, source, ResourceFormat.TEXT, null, reader -> (String) good(reader).get(0));
  }

  static RowStream<CtlRecord> typed(
      ResourceSession session, ByteSource source, ResourceFormat format, RecordType type)
      throws IOException {
    return open(session, source, format, type, reader -> good(reader).copy());
  }

  /** CSV gives a map of each row's cells, and JSON each value with the keys that it has. */
  static RowStream<Object> untyped(
      ResourceSession session, ByteSource source, ResourceFormat format) throws IOException {
    return format.isJson()
        ? open(session, source, format, NO_FIELDS, reader -> value(session, reader))
        : open(session, source, format, null, reader -> cells(good(reader)));
  }

  private static <T> RowStream<T> open(
      ResourceSession session,
      ByteSource source,
      ResourceFormat format,
      @Nullable RecordType type,
      Function<RecordReader, @Nullable T> item)
      throws IOException {
    InputFile file = format.input().open(source, type, session.settings());
    file.warnings().forEach(session::warn);
    RecordReader reader =
        file.isEmpty()
            ? null
            : file.read(
                ReadRequest.of(
                    type == null ? file.inferSchema() : type, type == null, session.settings()));
    RowStream<T> rows = new RowStream<>(source.name(), reader, item);
    session.track(rows);
    return rows;
  }

  private static CtlRecord good(RecordReader reader) {
    String problem = reader.problem();
    if (problem != null) {
      throw new CtlError(problem);
    }
    return reader.record();
  }

  private static Object cells(CtlRecord record) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    for (int i = 0; i < record.type().size(); i++) {
      cells.put(record.type().field(i).label(), record.get(i));
    }
    return cells;
  }

  /**
   * To the reader, a value that is no object is a bad record. Here it is an item like any other.
   */
  private static @Nullable Object value(ResourceSession session, RecordReader reader) {
    try {
      return session.json().parse(reader.rawText().getBytes(UTF_8));
    } catch (CtlError e) {
      throw new CtlError(requireNonNullElse(reader.problem(), e.getMessage()), e);
    }
  }

  @Override
  public boolean advance() {
    RecordReader open = reader;
    if (failure != null) {
      throw new CtlError(failure);
    }
    try {
      if (open == null || !open.next()) {
        close();
        return false;
      }
      current = item.apply(open);
      return true;
    } catch (CtlError bad) {
      throw new CtlError(requireNonNull(open).location() + ": " + bad.getMessage(), bad);
    } catch (IOException e) {
      close();
      failure = IoErrors.message(name, e);
      throw IoErrors.failure(name, e);
    }
  }

  /** Closes the file at the program's end. */
  void cutOff() {
    if (reader != null) {
      failure = name + ": the file was closed when the program that opened it ended";
      close();
    }
  }

  @Override
  public void close() {
    RecordReader open = reader;
    reader = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      // It was only read.
    }
  }
}
