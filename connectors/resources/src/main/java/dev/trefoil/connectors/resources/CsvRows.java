package dev.trefoil.connectors.resources;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.files.csv.CsvOutput;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes records and maps as the rows of one CSV file. The first of them names the columns. */
final class CsvRows {
  private final OutputStream out;
  private final Settings settings;
  private final char delimiter;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final RecordType loose;
  private final RecordEncoder looseEncoder;
  private @Nullable RecordType exact;
  private @Nullable RecordEncoder exactEncoder;

  CsvRows(OutputStream out, List<String> labels, char delimiter, Settings settings) {
    this.out = out;
    this.settings = settings;
    this.delimiter = delimiter;
    List<Field> fields = new ArrayList<>();
    for (String label : labels) {
      columns.put(label, fields.size());
      fields.add(Field.of(label, Primitive.VARIANT));
    }
    if (fields.isEmpty()) {
      throw new CtlError("the first row names the columns, but it is empty");
    }
    loose = new RecordType("Row", fields);
    looseEncoder = format(loose).encoder(out);
  }

  static List<String> labels(Object row) {
    return List.copyOf(cells(row).keySet());
  }

  void writeHeader() throws IOException {
    out.write(format(loose).header());
  }

  private CsvOutput format(RecordType type) {
    return new CsvOutput(type, settings, delimiter, true, false);
  }

  void write(Object row) throws IOException {
    if (row instanceof CtlRecord record && fits(record.type())) {
      encode(requireNonNull(exactEncoder), record);
      return;
    }
    CtlRecord record = new CtlRecord(loose);
    for (Map.Entry<String, @Nullable Object> cell : cells(row).entrySet()) {
      Integer position = columns.get(cell.getKey());
      if (position == null) {
        throw new CtlError(
            "the row has "
                + Display.quoted(cell.getKey())
                + ", but the first row made the columns "
                + Display.quoted(List.copyOf(columns.keySet())));
      }
      record.setSlot(position, cell.getValue());
    }
    encode(looseEncoder, record);
  }

  private static void encode(RecordEncoder encoder, CtlRecord record) throws IOException {
    encoder.write(record);
    encoder.flush();
  }

  /** Whether a type has just these columns, so that its fields' own formats can apply. */
  private boolean fits(RecordType type) {
    if (exact != null && exact.fields().equals(type.fields())) {
      return true;
    }
    if (!type.fields().stream().map(Field::label).toList().equals(List.copyOf(columns.keySet()))) {
      return false;
    }
    exact = type;
    exactEncoder = format(type).encoder(out);
    return true;
  }

  private static Map<String, @Nullable Object> cells(Object row) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    if (row instanceof CtlRecord record) {
      for (int i = 0; i < record.type().size(); i++) {
        put(cells, record.type().field(i).label(), record.get(i));
      }
    } else {
      Variants.map(row).forEach((key, value) -> put(cells, key, value));
    }
    return cells;
  }

  private static void put(
      Map<String, @Nullable Object> cells, @Nullable Object key, @Nullable Object value) {
    String column = key instanceof Instant ? key.toString() : Display.text(key, ZoneOffset.UTC);
    if (cells.containsKey(column)) {
      throw new CtlError("the row has the column " + Display.quoted(column) + " twice");
    }
    cells.put(column, value);
  }
}
