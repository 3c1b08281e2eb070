package dev.trefoil.connectors.files.json;

import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.files.encoding.LineStyle;
import dev.trefoil.connectors.files.encoding.Recoder;
import dev.trefoil.connectors.files.io.LineEncoder;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.cells.Printer;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.io.OutputStream;

/**
 * One compact JSON object a line, with every field under its label, nulls included.
 *
 * @param array whether the objects are the items of one array
 */
public record JsonOutput(RecordType type, Settings settings, boolean array, LineStyle style)
    implements OutputFormat {
  /** Throws {@link IllegalArgumentException}, with a message for users, for an unwritable key. */
  public JsonOutput {
    style.require("the JSON punctuation", "[{\"\\:,}]");
    for (Field field : type.fields()) {
      style.require("the key", field.label());
    }
  }

  /** In UTF-8 with line feeds. */
  public JsonOutput(RecordType type, Settings settings, boolean array) {
    this(type, settings, array, LineStyle.DEFAULT);
  }

  @Override
  public byte[] header() {
    return style.start(array ? "[" : "");
  }

  @Override
  public byte[] separator() {
    return style.bytes(array ? "," : "");
  }

  @Override
  public byte[] footer() {
    return style.bytes(array ? style.lineBreak() + "]" + style.lineBreak() : "");
  }

  @Override
  public RecordEncoder encoder(OutputStream out) {
    Printer object = Printers.forJson(type, settings);
    Recoder recoder = new Recoder(style, settings);
    return new LineEncoder(out) {
      private boolean first = true;

      @Override
      protected void encode(CtlRecord record, ByteSink line) {
        int start = line.size();
        if (array) {
          line.append(first ? "" : ",");
          line.append(style.lineBreak());
          object.print(record, line);
        } else {
          object.print(record, line);
          line.append(style.lineBreak());
        }
        recoder.recode(line, start, record);
        first = false;
      }
    };
  }
}
