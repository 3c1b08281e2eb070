package dev.trefoil.connectors.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.files.encoding.Recoder;
import dev.trefoil.connectors.files.io.LineEncoder;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.cells.Printer;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Prints each cell straight into the output, and quotes it there if it turns out to need it. */
final class CsvEncoder extends LineEncoder {
  private static final long QUOTES = ByteWords.repeat('"');
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final RecordType type;
  private final char delimiter;
  private final long delimiters;
  private final Printer[] printers;
  private final boolean[] guarded;
  private final boolean quoteAll;
  private final byte @Nullable [] nullValue;
  private final String lineBreak;
  private final Recoder recoder;

  CsvEncoder(OutputStream out, RecordType type, CsvOutput format) {
    super(out);
    this.type = type;
    delimiter = format.delimiter();
    delimiters = ByteWords.repeat(delimiter);
    quoteAll = format.quoteAll();
    nullValue = format.nullValue() == null ? null : format.nullValue().getBytes(UTF_8);
    lineBreak = format.style().lineBreak();
    recoder = new Recoder(format.style(), format.settings());
    printers = new Printer[type.size()];
    guarded = new boolean[type.size()];
    for (int i = 0; i < printers.length; i++) {
      Field field = type.field(i);
      printers[i] = Printers.forCell(field, format.settings());
      guarded[i] =
          format.forSpreadsheet()
              && (field.type() == Primitive.STRING
                  || field.type() == Primitive.VARIANT
                  || field.type().isBinary());
    }
  }

  @Override
  protected void encode(CtlRecord record, ByteSink line) {
    int start = line.size();
    for (int i = 0; i < printers.length; i++) {
      if (i > 0) {
        line.append(delimiter);
      }
      if (!record.isNull(i)) {
        encodeCell(record, i, line);
      } else if (nullValue != null) {
        line.append(nullValue);
      }
    }
    if (line.size() - start < Math.max(1, printers.length)) {
      // Nothing but delimiters would be an empty row, which readers pass over.
      line.insert(start, '"');
      line.insert(start, '"');
    }
    line.append(lineBreak);
    recoder.recode(line, start, record);
  }

  private void encodeCell(CtlRecord record, int field, ByteSink line) {
    int start = line.size();
    try {
      Printers.printField(printers[field], record, field, line);
    } catch (CtlError cause) {
      throw Printers.unwritable(type.field(field), cause);
    }
    if (guarded[field]
        && !(record.slot(field) instanceof Number)
        && line.size() > start
        && FORMULA_STARTS.indexOf(line.array()[start]) >= 0) {
      line.insert(start, '\'');
    }
    if (quoteAll || needsQuotes(line.array(), start, line.size()) || spellsNull(line, start)) {
      quote(line, start);
    }
  }

  private boolean spellsNull(ByteSink line, int start) {
    return nullValue != null
        && Arrays.equals(nullValue, 0, nullValue.length, line.array(), start, line.size());
  }

  private boolean needsQuotes(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at += ByteWords.SIZE) {
      long word = ByteWords.at(bytes, at);
      long marks =
          ByteWords.matches(word, delimiters)
              | ByteWords.matches(word, QUOTES)
              | ByteWords.lineBreaks(word);
      if (marks != 0) {
        return at + ByteWords.first(marks) < to;
      }
    }
    return false;
  }

  /** Spreads the cell out from its end, so that no byte is overwritten before it has moved. */
  private static void quote(ByteSink line, int start) {
    int end = line.size();
    byte[] bytes = line.array();
    int added = 2;
    for (int at = start; at < end; at++) {
      added += bytes[at] == '"' ? 1 : 0;
    }
    bytes = line.reserve(added);
    int target = end + added;
    line.resize(target);
    bytes[--target] = '"';
    for (int at = end - 1; at >= start; at--) {
      byte moved = bytes[at];
      bytes[--target] = moved;
      if (moved == '"') {
        bytes[--target] = '"';
      }
    }
    bytes[start] = '"';
  }
}
