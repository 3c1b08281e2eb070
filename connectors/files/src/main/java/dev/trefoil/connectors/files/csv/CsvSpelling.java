package dev.trefoil.connectors.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.types.Field;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a CSV file is spelled, so that it can be written again alike.
 *
 * @param title all that stands above the header, a byte-order mark too
 * @param header the header's row with its line break; empty where it does not suit plain rows
 * @param labels the names under which the columns are read
 */
public record CsvSpelling(
    Charset charset,
    String title,
    String header,
    List<String> labels,
    char delimiter,
    String lineBreak) {
  private static final Pattern LAST_BREAK = Pattern.compile("(\r\n|\r|\n)\\z");

  public static CsvSpelling of(ByteSource source, CsvOptions options) throws IOException {
    DecodedText text = DecodedText.of(source, options.encoding());
    Dialect dialect = Dialect.of(text, options, null);
    CsvHeader columns = CsvHeader.read(text, options, dialect);
    String title = between(text, text.all().start(), dialect.rows().start());
    String header = between(text, dialect.rows().start(), columns.data().start());
    Matcher end = LAST_BREAK.matcher(header);
    boolean ended = end.find();
    String lineBreak = ended ? end.group() : "\n";
    return new CsvSpelling(
        text.charset(),
        (text.isMarked() ? "\uFEFF" : "") + title,
        dialect.marks().spaced() || columns.columns().isEmpty()
            ? ""
            : header + (ended ? "" : lineBreak),
        new ColumnNames(columns.columns()).fields().stream().map(Field::label).toList(),
        dialect.marks().delimiter(),
        lineBreak);
  }

  private static String between(DecodedText text, long from, long to) throws IOException {
    try (InputStream in = text.nearest().open(from)) {
      return new String(in.readNBytes((int) (to - from)), UTF_8);
    }
  }
}
