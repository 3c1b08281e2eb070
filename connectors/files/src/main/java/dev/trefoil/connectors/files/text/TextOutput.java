package dev.trefoil.connectors.files.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.files.encoding.LineStyle;
import dev.trefoil.connectors.files.encoding.Recoder;
import dev.trefoil.connectors.files.io.LineEncoder;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.cells.Printer;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A line for each record of one field: its value as in a CSV cell, but never quoted.
 *
 * @param nullValue what stands for null, and so for no value; null for an empty line that is not
 *     told from empty text
 */
public record TextOutput(
    RecordType type, Settings settings, @Nullable String nullValue, LineStyle style)
    implements OutputFormat {
  /**
   * Throws {@link IllegalArgumentException}, with a message for users, for what it cannot write.
   */
  public TextOutput {
    if (type.size() != 1) {
      throw new IllegalArgumentException(
          "a line of text is written from one field, but the records have "
              + type.size()
              + ": "
              + String.join(", ", type.fieldNames()));
    }
    if (nullValue != null) {
      if (nullValue.contains("\n") || nullValue.contains("\r")) {
        throw new IllegalArgumentException("null_value cannot hold a line break");
      }
      style.require("null_value", nullValue);
    }
  }

  /** In UTF-8 with line feeds, and an empty line for null. */
  public TextOutput(RecordType type, Settings settings) {
    this(type, settings, null, LineStyle.DEFAULT);
  }

  @Override
  public byte[] header() {
    return style.start("");
  }

  @Override
  public RecordEncoder encoder(OutputStream out) {
    Printer printer = Printers.forCell(type.field(0), settings);
    Recoder recoder = new Recoder(style, settings);
    byte[] spelling = requireNonNullElse(nullValue, "").getBytes(UTF_8);
    return new LineEncoder(out) {
      @Override
      protected void encode(CtlRecord record, ByteSink line) {
        int start = line.size();
        Object slot = record.slot(0);
        if (slot == null) {
          line.append(spelling);
        } else {
          print(slot, line);
        }
        line.append(style.lineBreak());
        recoder.recode(line, start, record);
      }

      private void print(Object slot, ByteSink line) {
        int start = line.size();
        try {
          Printers.printSlot(printer, slot, line);
          if (nullValue != null
              && Arrays.equals(spelling, 0, spelling.length, line.array(), start, line.size())) {
            throw new CtlError(
                Display.quoted(nullValue)
                    + " is null_value, and a line has no quotes to tell it from null");
          }
        } catch (CtlError cause) {
          throw Printers.unwritable(type.field(0), cause);
        }
      }
    };
  }
}
