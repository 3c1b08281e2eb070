package dev.trefoil.connectors.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.files.csv.CsvSpelling;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Variants;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the rows of an update in the dialect of the file that they were pulled from. */
final class CsvUpdate {
  private final CsvSpelling layout;
  private final Settings settings;
  private final OutputStream out;
  private final java.nio.charset.CharsetEncoder encoder;

  CsvUpdate(CsvSpelling layout, Settings settings, OutputStream out) {
    this.layout = layout;
    this.settings = settings;
    this.out = out;
    this.encoder = layout.charset().newEncoder();
  }

  void write(List<?> rows) throws IOException {
    write(layout.title());
    List<String> labels = rows.isEmpty() ? layout.labels() : CsvRows.labels(row(rows.get(0)));
    if (labels.isEmpty() && rows.isEmpty()) {
      return;
    }
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    CsvRows csv = new CsvRows(line, labels, layout.delimiter(), settings);
    if (labels.equals(layout.labels()) && !layout.header().isEmpty()) {
      write(layout.header());
    } else {
      csv.writeHeader();
      writeLine(line);
    }
    for (Object row : rows) {
      csv.write(row(row));
      writeLine(line);
    }
  }

  private static Object row(@Nullable Object value) {
    if (value instanceof CtlRecord || value instanceof Map) {
      return value;
    }
    throw Variants.mismatch("a record or a map as a row", value);
  }

  private void writeLine(ByteArrayOutputStream line) throws IOException {
    write(new String(line.toByteArray(), 0, line.size() - 1, UTF_8) + layout.lineBreak());
    line.reset();
  }

  private void write(String text) throws IOException {
    if (!encoder.canEncode(text)) {
      String first =
          text.codePoints()
              .mapToObj(Character::toString)
              .filter(each -> !encoder.canEncode(each))
              .findFirst()
              .orElse(text);
      throw new CtlError(
          "the file is in "
              + layout.charset()
              + ", which has no "
              + Display.quoted(first)
              + "; save it as UTF-8 first");
    }
    out.write(text.getBytes(layout.charset()));
  }
}
