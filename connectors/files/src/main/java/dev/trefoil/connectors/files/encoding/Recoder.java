package dev.trefoil.connectors.files.encoding;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Turns records that were printed in UTF-8 into an output's encoding, one at a time. */
public final class Recoder {
  private final LineStyle style;
  private final Settings settings;
  private final Charset charset;
  private final boolean isUtf8;
  private final boolean keepsAscii;

  public Recoder(LineStyle style, Settings settings) {
    this.style = style;
    this.settings = settings;
    charset = style.charset();
    isUtf8 = charset.equals(UTF_8);
    keepsAscii = isUtf8 || keepsAscii(charset);
  }

  private static boolean keepsAscii(Charset charset) {
    byte[] ascii = new byte[0x80];
    for (int i = 0; i < ascii.length; i++) {
      ascii[i] = (byte) i;
    }
    String text = new String(ascii, US_ASCII);
    return Arrays.equals(text.getBytes(charset), ascii) && new String(ascii, charset).equals(text);
  }

  /**
   * Replaces the bytes from {@code start} on, which spell the record.
   *
   * @throws CtlError that names the field, if the encoding lacks one of its characters
   */
  public void recode(ByteSink line, int start, CtlRecord record) {
    if (isUtf8 || (keepsAscii && isAscii(line, start))) {
      return;
    }
    String text = new String(line.array(), start, line.size() - start, UTF_8);
    byte[] encoded = text.getBytes(charset);
    if (!style.isUnicode() && !new String(encoded, charset).equals(text)) {
      throw unwritable(record);
    }
    line.resize(start);
    line.append(encoded);
  }

  private static boolean isAscii(ByteSink line, int start) {
    byte[] bytes = line.array();
    int bits = 0;
    for (int at = start; at < line.size(); at++) {
      bits |= bytes[at];
    }
    return bits >= 0;
  }

  private CtlError unwritable(CtlRecord record) {
    for (int i = 0; i < record.type().size(); i++) {
      Field field = record.type().field(i);
      Object slot = record.slot(i);
      ByteSink cell = new ByteSink(64);
      if (slot != null) {
        Printers.printSlot(Printers.forCell(field, settings), slot, cell);
      }
      int lacking = style.firstLacking(new String(cell.toByteArray(), UTF_8));
      if (lacking >= 0) {
        return Printers.unwritable(field, new CtlError(style.lacks(lacking)));
      }
    }
    return new CtlError("the record's text would not read back the same from " + style.encoding());
  }
}
