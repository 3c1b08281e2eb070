package dev.trefoil.connectors.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.files.encoding.Recoder;
import dev.trefoil.connectors.files.io.LineEncoder;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.cells.Printer;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.SlotKind;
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

  private static final int SHORT_TEXT = 1024;

  private final RecordType type;
  private final char delimiter;
  private final long delimiters;
  private final Printer[] printers;
  private final boolean[] guarded;

  /** For each field, whether {@link #encodePlain} may write it. */
  private final boolean[] plain;

  /** For each ASCII character, whether a cell may hold it without quotes. */
  private final boolean[] ordinary = new boolean[0x80];

  private final boolean quoteAll;
  private final byte @Nullable [] nullValue;
  private final boolean crlf;
  private final Recoder recoder;

  CsvEncoder(OutputStream out, RecordType type, CsvOutput format) {
    super(out);
    this.type = type;
    delimiter = format.delimiter();
    delimiters = ByteWords.repeat(delimiter);
    quoteAll = format.quoteAll();
    nullValue = format.nullValue() == null ? null : format.nullValue().getBytes(UTF_8);
    crlf = format.style().lineBreak().length() == 2;
    recoder = new Recoder(format.style(), format.settings());
    printers = new Printer[type.size()];
    guarded = new boolean[type.size()];
    plain = new boolean[type.size()];
    for (char c = 0; c < ordinary.length; c++) {
      ordinary[c] = c != delimiter && c != '"' && c != '\r' && c != '\n';
    }
    // A cell is quoted only for what it holds, and a number holds no delimiter.
    boolean minimal =
        !quoteAll
            && nullValue == null
            && !format.forSpreadsheet()
            && "-.0123456789".indexOf(delimiter) < 0;
    for (int i = 0; i < printers.length; i++) {
      Field field = type.field(i);
      printers[i] = Printers.forCell(field, format.settings());
      plain[i] = minimal && Printers.isPlain(printers[i]);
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
        if (!(plain[i] && encodePlain(record, i, line))) {
          encodeCell(record, i, line);
        }
      } else if (nullValue != null) {
        line.append(nullValue);
      }
    }
    if (line.size() - start < Math.max(1, printers.length)) {
      // Nothing but delimiters would be an empty row, which readers pass over.
      line.insert(start, '"');
      line.insert(start, '"');
    }
    if (crlf) {
      line.append('\r');
    }
    line.append('\n');
    recoder.recode(line, start, record);
  }

  /** The fast path, for numbers and text. It says whether it has written the cell. */
  private boolean encodePlain(CtlRecord record, int field, ByteSink line) {
    if (record.kind(field) != SlotKind.OBJECT) {
      return Printers.printNumber(record, field, line);
    }
    Object slot = record.slot(field);
    int start = line.size();
    boolean special;
    if (slot instanceof RawText text && text.to() + ByteWords.SIZE <= text.bytes().length) {
      special = copyText(text.bytes(), text.from(), text.length(), line);
    } else if (slot instanceof String text && copyOrdinary(text, line)) {
      special = false;
    } else {
      return false;
    }
    if (special) {
      quote(line, start);
    }
    return true;
  }

  /** Appends text only if it needs no quotes and has no character past U+07FF. */
  private boolean copyOrdinary(String text, ByteSink line) {
    int length = text.length();
    if (length > SHORT_TEXT) {
      return false;
    }
    byte[] target = line.reserve(2L * length);
    int at = line.size();
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c < ordinary.length && ordinary[c]) {
        target[at++] = (byte) c;
      } else if (c >= 0x80 && c < 0x800) {
        target[at++] = (byte) (0xc0 | (c >> 6));
        target[at++] = (byte) (0x80 | (c & 0x3f));
      } else {
        return false;
      }
    }
    line.resize(at);
    return true;
  }

  /** Copies by words, which may reach past the text, and says whether it needs quotes. */
  private boolean copyText(byte[] source, int from, int length, ByteSink line) {
    byte[] target = line.reserve(length);
    int start = line.size();
    line.resize(start + length);
    for (int at = 0; at < length; at += ByteWords.SIZE) {
      long word = ByteWords.at(source, from + at);
      ByteWords.put(target, start + at, word);
      long marks = specials(word);
      if (marks != 0 && at + ByteWords.first(marks) < length) {
        System.arraycopy(source, from, target, start, length);
        return true;
      }
    }
    return false;
  }

  private long specials(long word) {
    return ByteWords.matches(word, delimiters)
        | ByteWords.matches(word, QUOTES)
        | ByteWords.lineBreaks(word);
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
      long marks = specials(ByteWords.at(bytes, at));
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
