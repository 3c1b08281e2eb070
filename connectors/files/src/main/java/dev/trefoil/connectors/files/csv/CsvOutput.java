package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.files.encoding.LineStyle;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * CSV, quoted only where it must be.
 *
 * @param hasHeader whether a file starts with the fields' labels
 * @param forSpreadsheet whether to add a byte-order mark, and keep text from becoming a formula
 * @param quoteAll whether every cell is quoted that is not null
 * @param nullValue what stands for null, and is quoted where it is a value; null for an empty cell
 *     that is not told from empty text
 */
public record CsvOutput(
    RecordType type,
    Settings settings,
    char delimiter,
    boolean hasHeader,
    boolean forSpreadsheet,
    boolean quoteAll,
    @Nullable String nullValue,
    LineStyle style)
    implements OutputFormat {

  /** Throws {@link IllegalArgumentException}, with a message for users, for an unusable option. */
  public CsvOutput {
    CsvOptions.checkMarks(delimiter, '"');
    style.require("the delimiter", String.valueOf(delimiter));
    if (nullValue != null) {
      if (nullValue.chars().anyMatch(c -> c == delimiter || "\"\r\n".indexOf(c) >= 0)) {
        throw new IllegalArgumentException(
            "null_value is never quoted, so it cannot hold the delimiter, a quote or a line break");
      }
      style.require("null_value", nullValue);
    }
    for (Field field : hasHeader ? type.fields() : List.<Field>of()) {
      style.require("the column name", field.label());
    }
  }

  /** In UTF-8 with line feeds, and an empty cell for null. */
  public CsvOutput(
      RecordType type,
      Settings settings,
      char delimiter,
      boolean hasHeader,
      boolean forSpreadsheet) {
    this(type, settings, delimiter, hasHeader, forSpreadsheet, false, null, LineStyle.DEFAULT);
  }

  /** With commas and a header. */
  public CsvOutput(RecordType type, Settings settings) {
    this(type, settings, ',', true, false);
  }

  @Override
  public byte[] header() {
    ByteSink sink = new ByteSink(256);
    sink.append((forSpreadsheet ? style.withMark() : style).start(""));
    if (hasHeader) {
      RecordType names =
          new RecordType(
              type.name(),
              type.fields().stream()
                  .map(field -> Field.of(field.name(), Primitive.STRING))
                  .toList());
      CtlRecord labels = new CtlRecord(names);
      for (int i = 0; i < type.size(); i++) {
        labels.set(i, type.field(i).label());
      }
      new CsvEncoder(OutputStream.nullOutputStream(), names, this).encode(labels, sink);
    }
    return sink.toByteArray();
  }

  @Override
  public RecordEncoder encoder(OutputStream out) {
    return new CsvEncoder(out, type, this);
  }
}
