package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.files.csv.CsvSpelling;
import dev.trefoil.connectors.support.Staging;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a program has pushed to one file or entry since it last closed it. */
final class PushedContent {
  private final ResourceSession session;
  private final Spool spool;
  private final Compression compression;
  private @Nullable CsvRows rows;
  private boolean changed = true;

  PushedContent(ResourceSession session, Path target, Compression compression) throws IOException {
    this.session = session;
    this.spool = new Spool(session.stage(target));
    this.compression = compression;
  }

  /** Whether it has more than when it was last staged. */
  boolean isChanged() {
    return changed;
  }

  void push(@Nullable Object value, ResourceFormat format) throws IOException {
    if (value instanceof List<?> list && format.hasRows()) {
      for (Object item : list) {
        pushItem(item, format);
      }
    } else {
      pushValue(value, format);
    }
  }

  void pushAll(ItemSource<?> items, ResourceFormat format) throws IOException {
    if (format != ResourceFormat.JSON) {
      while (items.advance()) {
        pushItem(items.current, format);
      }
      return;
    }
    write("[");
    String before = "\n";
    try {
      while (items.advance()) {
        byte[] item = session.json().print(items.current);
        write(before);
        write(item);
        before = ",\n";
      }
    } finally {
      write("\n]\n");
    }
  }

  /** In JSON Lines each item of a stream or a list is a line, also one that is text or a list. */
  private void pushItem(@Nullable Object item, ResourceFormat format) throws IOException {
    if (format == ResourceFormat.JSONL && !(item instanceof byte[])) {
      pushDocument(item);
    } else {
      pushValue(item, format);
    }
  }

  private void pushValue(@Nullable Object value, ResourceFormat format) throws IOException {
    boolean isRow = value instanceof CtlRecord || value instanceof Map;
    if (value instanceof String text) {
      write(text);
    } else if (value instanceof byte[] bytes) {
      write(bytes);
    } else if (format.isJson()) {
      pushDocument(value);
    } else if (value != null && isRow && format.hasRows()) {
      pushRow(value, format);
    } else if (format.hasRows()) {
      throw Variants.mismatch("a record or a map as a row", value);
    } else if (value == null || isRow || value instanceof List) {
      throw new CtlError(
          "a text file cannot take "
              + Display.quoted(value)
              + "; push a string, or give the file a format such as csv or json");
    } else {
      ByteSink cell = new ByteSink(32);
      Printers.forCell(Field.of("value", Primitive.VARIANT), session.settings()).print(value, cell);
      write(cell.toByteArray());
    }
  }

  /**
   * Writes what a pull gave. A string that was pulled from JSON is a value, not text to pass on.
   */
  void pushUpdate(@Nullable Object value, ResourceFormat format, @Nullable CsvSpelling layout)
      throws IOException {
    if (format == ResourceFormat.JSON) {
      pushDocument(value);
    } else if (format == ResourceFormat.JSONL && value instanceof List<?> rows) {
      for (Object row : rows) {
        pushDocument(row);
      }
    } else if (layout != null && value instanceof List<?> rows) {
      new CsvUpdate(layout, session.settings(), spool).write(rows);
    } else {
      push(value, format);
    }
  }

  private void pushDocument(@Nullable Object value) throws IOException {
    write(session.json().print(value));
    write("\n");
  }

  private void pushRow(Object row, ResourceFormat format) throws IOException {
    changed = true;
    if (rows == null) {
      rows =
          new CsvRows(
              spool,
              CsvRows.labels(row),
              format == ResourceFormat.TSV ? '\t' : ',',
              session.settings());
      // Text may have been pushed in the header's place.
      if (spool.isEmpty()) {
        rows.writeHeader();
      }
    }
    rows.write(row);
  }

  private void write(String text) throws IOException {
    ByteSink utf8 = new ByteSink(text.length());
    utf8.append(text);
    changed = true;
    spool.write(utf8.array(), 0, utf8.size());
  }

  private void write(byte[] bytes) throws IOException {
    changed = true;
    spool.write(bytes);
  }

  void fill(InputStream in) throws IOException {
    in.transferTo(spool);
  }

  /** Writes all of it, compressed, and closes the stream. */
  void writeTo(OutputStream target) throws IOException {
    try (target;
        OutputStream out = compression.compress(target, Files.size(spool.file()))) {
      Files.copy(spool.file(), out);
    }
  }

  void markPlaced() {
    changed = false;
  }

  /** A copy for the target, after which pushes go on appending. */
  StagedFile snapshot(Path target) throws IOException {
    Path copy = session.stage(target);
    try {
      writeTo(Files.newOutputStream(copy));
      return StagedFile.of(copy, target, false, session);
    } catch (IOException e) {
      Staging.discard(copy);
      throw e;
    }
  }

  /** The file for the target. Nothing more can be pushed. */
  StagedFile finish(Path target) throws IOException {
    if (compression != Compression.NONE) {
      StagedFile packed = snapshot(target);
      discard();
      return packed;
    }
    StagedFile whole = StagedFile.of(spool.file(), target, false, session);
    spool.end();
    return whole;
  }

  void discard() {
    spool.discard();
  }
}
