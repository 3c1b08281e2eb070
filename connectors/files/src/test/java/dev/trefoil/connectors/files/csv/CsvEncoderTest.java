package dev.trefoil.connectors.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.files.encoding.LineStyle;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvEncoderTest {
  private static final RecordType TYPE =
      new RecordType(
          "Row",
          List.of(
              Field.of("raw", Primitive.STRING),
              Field.of("text", Primitive.STRING),
              Field.of("amount", Primitive.DECIMAL)));
  private static final int[] RARE = ",;\"\r\n-#\u007fé߿ࠀ😀".codePoints().toArray();

  /** A spelling of null that never occurs changes no byte, but turns the fast path off. */
  @ParameterizedTest
  @ValueSource(chars = {',', ';', '.', '-'})
  void theFastPathWritesWhatTheGeneralOneDoes(char delimiter) throws IOException {
    assertThat(written(delimiter, null)).isEqualTo(written(delimiter, "never"));
  }

  private static String written(char delimiter, String nullValue) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RecordEncoder encoder =
        new CsvOutput(
                TYPE, Settings.DEFAULT, delimiter, true, false, false, nullValue, LineStyle.DEFAULT)
            .encoder(out);
    Random random = new Random(delimiter);
    CtlRecord record = new CtlRecord(TYPE);
    RawText raw = new RawText();
    for (int i = 0; i < 5000; i++) {
      String text = text(random);
      raw.pointAt(("\"" + text + text(random)).getBytes(UTF_8), 1, 1 + text.getBytes(UTF_8).length);
      record.setSlot(0, raw);
      record.setSlot(1, text(random));
      record.setCompactDecimal(2, CompactDecimals.of(random.nextInt(), random.nextInt(3)));
      encoder.write(record);
    }
    encoder.flush();
    return out.toString(UTF_8);
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(20); left > 0; left--) {
      text.appendCodePoint(random.nextInt(10) == 0 ? RARE[random.nextInt(RARE.length)] : 'a');
    }
    return text.toString();
  }
}
