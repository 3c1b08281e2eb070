package dev.trefoil.connectors.files.csv;

import static java.util.stream.Collectors.joining;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.csv.RowSample.Row;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's delimiter and header. The row that names a schema's fields settles both. Without
 * one, the delimiter is that which gives the most rows the header's width.
 */
final class TableSearch {
  private final String file;
  private final List<RowSample> samples;
  private final boolean hasHeader;
  private final boolean mayHaveTitle;
  private final @Nullable RecordType schema;

  /** There is a sample for each possible delimiter, the preferred one first. */
  TableSearch(
      String file, List<RowSample> samples, CsvOptions options, @Nullable RecordType schema) {
    this.file = file;
    this.samples = samples;
    this.schema = schema;
    hasHeader = options.header();
    mayHaveTitle = hasHeader && options.skipLines() == null;
  }

  TableCandidate find() throws IOException {
    if (!hasHeader && samples.size() == 1) {
      return new TableCandidate(samples.get(0).marks(), List.of(), 0);
    }
    TableCandidate named = hasHeader && schema != null ? byMostNames(schema) : null;
    TableCandidate found = named != null ? named : byShape();
    return hasHeader ? found : new TableCandidate(found.marks(), List.of(), 0);
  }

  /** A header may lack the fields that have a default, but the fewer the better. */
  private @Nullable TableCandidate byMostNames(RecordType fields) throws IOException {
    TableCandidate complete = byNames(fields, fields.size());
    if (complete != null || fields.fields().stream().allMatch(f -> f.defaultValue() == null)) {
      return complete;
    }
    int most = 0;
    for (RowSample sample : samples) {
      for (Row row : sample.rows().subList(0, possibleHeaders(sample))) {
        most = Math.max(most, namedFields(row, fields));
      }
    }
    return most == 0 ? null : byNames(fields, most);
  }

  private int possibleHeaders(RowSample sample) throws IOException {
    return mayHaveTitle ? sample.rows().size() : Math.min(1, sample.rows().size());
  }

  private @Nullable TableCandidate byNames(RecordType fields, int count) throws IOException {
    for (RowSample sample : samples) {
      Row first = sample.first();
      if (first != null && first.filled() > 1 && names(first, fields, count)) {
        return new TableCandidate(sample.marks(), List.of(first), 0);
      }
    }
    TableCandidate best = null;
    for (RowSample sample : samples) {
      List<Row> rows = sample.rows();
      for (int i = 0; i < possibleHeaders(sample); i++) {
        TableCandidate table = new TableCandidate(sample.marks(), rows, i);
        if ((best == null || outweighs(table, best)) && names(rows.get(i), fields, count)) {
          best = table;
        }
      }
    }
    return best != null && looksLikeData(best) ? best.warningOfTitle() : best;
  }

  private static boolean names(Row row, RecordType fields, int count) {
    return row.width() >= count && namedFields(row, fields) >= count;
  }

  /** None, if the row cannot be the header. */
  private static int namedFields(Row row, RecordType fields) {
    ColumnMatch match = new ColumnMatch(row.cells(), fields);
    return !row.malformed() && match.fits() ? match.found() : 0;
  }

  /** A title can be the name of a schema's only field, and then a wider header follows it. */
  private static boolean outweighs(TableCandidate table, TableCandidate best) {
    return best.header().filled() == 1
        && table.header().filled() > 1
        && !table.body().isEmpty()
        && table.regularity() > 0.5;
  }

  private static boolean looksLikeData(TableCandidate table) {
    return table.rows().subList(0, table.top()).stream()
        .anyMatch(row -> row.filled() > 1 && row.filled() >= table.header().filled());
  }

  private TableCandidate byShape() throws IOException {
    List<TableCandidate> tables = new ArrayList<>();
    TableCandidate doubtful = null;
    for (RowSample sample : samples) {
      List<Row> rows = sample.rows();
      TableCandidate plain = new TableCandidate(sample.marks(), rows, 0);
      TableCandidate table = mayHaveTitle ? TitleLines.candidate(sample.marks(), rows) : plain;
      if (!TitleLines.isProven(table)) {
        doubtful = doubtful != null ? doubtful : table;
        table = plain;
      }
      if (isPlausible(table)) {
        tables.add(table);
      }
    }
    if (!tables.isEmpty()) {
      return best(tables).warningOfTitle();
    }
    TableCandidate single = new TableCandidate(samples.get(0).marks(), samples.get(0).rows(), 0);
    return doubtful == null
        ? single
        : single.warning(
            "the first row is taken for the header of a single column; if it is a title and "
                + quoted(doubtful)
                + " separates the columns, set skip_lines");
  }

  private boolean isPlausible(TableCandidate table) {
    if (table.rows().isEmpty() || table.width() == 1 || table.header().malformed()) {
      return false;
    }
    if (hasHeader) {
      return true;
    }
    return schema != null ? table.header().fills(schema.size()) : table.regularity() > 0.5;
  }

  private TableCandidate best(List<TableCandidate> tables) throws InputException {
    double most = tables.stream().mapToDouble(TableCandidate::regularity).max().orElseThrow();
    List<TableCandidate> rivals =
        tables.stream().filter(table -> table.regularity() >= 0.9 * most).toList();
    long highest = rivals.stream().mapToLong(table -> table.header().line()).min().orElseThrow();
    rivals = prefer(rivals, table -> table.header().line() == highest);
    rivals = prefer(rivals, table -> table.marks().delimiter() == '\t');
    rivals = prefer(rivals, table -> !cutsQuotedCells(table));
    rivals = prefer(rivals, table -> !cutsOnlyNumbers(table));
    rivals = prefer(rivals, table -> !cutsOnlyProse(table));
    int widest = rivals.stream().mapToInt(TableCandidate::width).max().orElseThrow();
    rivals = prefer(rivals, table -> !hasHeader || 2 * table.width() > widest);
    if (rivals.size() > 1) {
      throw new InputException(
          file,
          rivals.get(0).header().line(),
          "the columns could be separated by "
              + rivals.stream().map(TableSearch::quoted).collect(joining(" or by "))
              + "; set delimiter to say which");
    }
    return rivals.get(0);
  }

  private static List<TableCandidate> prefer(
      List<TableCandidate> tables, Predicate<TableCandidate> wanted) {
    List<TableCandidate> preferred = tables.stream().filter(wanted).toList();
    return preferred.isEmpty() ? tables : preferred;
  }

  /** Such as {@code a;"b} and {@code c"}, where another delimiter finds a quoted cell. */
  private static boolean cutsQuotedCells(TableCandidate table) {
    Character quote = table.marks().quote();
    return quote != null
        && table.rows().stream()
            .flatMap(row -> row.cells().stream())
            .anyMatch(
                cell ->
                    ",;\t|".chars().anyMatch(other -> cell.contains("" + (char) other + quote)));
  }

  /** Whether the delimiter is a comma that always stands between digits. */
  private static boolean cutsOnlyNumbers(TableCandidate table) {
    return table.marks().delimiter() == ','
        && everyCut(
            table.body().isEmpty() ? table.rows() : table.body(),
            (left, right) ->
                !left.isEmpty()
                    && !right.isEmpty()
                    && Character.isDigit(left.charAt(left.length() - 1))
                    && Character.isDigit(right.charAt(0)));
  }

  private static boolean cutsOnlyProse(TableCandidate table) {
    return everyCut(table.rows(), (left, right) -> right.startsWith(" ") && !left.endsWith(" "));
  }

  private static boolean everyCut(List<Row> rows, BiPredicate<String, String> test) {
    for (Row row : rows) {
      for (int i = 1; i < row.width(); i++) {
        if (!test.test(row.cells().get(i - 1), row.cells().get(i))) {
          return false;
        }
      }
    }
    return true;
  }

  private static String quoted(TableCandidate table) {
    return Display.quoted(String.valueOf(table.marks().delimiter()));
  }
}
