package dev.trefoil.connectors.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Quoting;
import dev.trefoil.lang.runtime.Display;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Notices a last line that is called a total, which would count every row twice. */
public final class TotalLine {
  private static final int TAIL_SIZE = 8192;
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)(grand |sub-?)?(totals?|totaa?le?|totalt|sum|summ[ae]|suma|somme|gesamt(summe)?"
              + "|insgesamt|celkem|razem|итого|всего|合計|合计)( g[eé]n[eé]ral)?[ :(]*(\\d.*)?");

  private TotalLine() {}

  /** Whether a cell says "total", in one of some common languages. */
  public static boolean isLabel(String cell) {
    return LABEL.matcher(cell).matches();
  }

  /** Nothing is said of a long file whose end can be reached only by reading all of it. */
  static Optional<String> warning(DecodedText text, Quoting marks, ByteRange data)
      throws IOException {
    if (!text.nearest().seekable()) {
      return Optional.empty();
    }
    Pattern edges = Pattern.compile(Pattern.quote(String.valueOf(marks.delimiter())));
    List<String> firstCells;
    try (InputStream in = text.nearest().open(Math.max(data.start(), data.end() - TAIL_SIZE))) {
      firstCells =
          new String(in.readNBytes(TAIL_SIZE), UTF_8)
              .lines()
              .filter(line -> !line.isEmpty() && line.charAt(0) != marks.commentByte())
              .flatMap(
                  line ->
                      edges
                          .splitAsStream(line)
                          .map(cell -> cell.replace("\"", "").trim())
                          .filter(cell -> !cell.isEmpty())
                          .limit(1))
              .toList();
    }
    return firstCells.stream()
        .skip(Math.max(1, firstCells.size() - 1))
        .filter(TotalLine::isLabel)
        .findFirst()
        .map(
            label ->
                "the last row starts with "
                    + Display.quoted(label)
                    + ", and is read like the others; set skip_footer to pass over a total,"
                    + " or to 0 if it is a record");
  }
}
