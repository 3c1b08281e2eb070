package dev.trefoil.lang.cells;

import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the style of a file's numbers from the cells of its numeric fields that have no format or
 * locale. A column goes by its own cells, or by all columns where its own show no decimal mark.
 */
public final class NumberSurvey {
  /** Counts the cells that are evidence for one decimal mark. */
  private static final class Votes {
    /** Cells that can be read in no other way, such as "7,05" for the comma. */
    int sure;

    /** Those of them that have the other mark between thousands, such as "1.234,50". */
    int grouped;

    /** Cells that are thousands if this is the decimal mark, such as "1.234" for the comma. */
    int lone;

    void add(Votes other) {
      sure += other.sure;
      grouped += other.grouped;
      lone += other.lone;
    }
  }

  private static final class ColumnVotes {
    final Votes point = new Votes();
    final Votes comma = new Votes();
    boolean whole;
    boolean spaced;
    boolean ungrouped;

    boolean hasVotes() {
      return point.sure + comma.sure > 0;
    }
  }

  private final int[] columns;
  private final ColumnVotes[] votesByColumn;
  private final NullValues[] nullValues;
  private final NumberNormalizer withPoint = new NumberNormalizer('.');
  private final NumberNormalizer withComma = new NumberNormalizer(',');

  /** {@code positions} holds each field's column, or -1. */
  public NumberSurvey(RecordType schema, int[] positions) {
    int[] fields =
        IntStream.range(0, schema.size())
            .filter(i -> positions[i] >= 0 && schema.field(i).type().isNumeric())
            .filter(i -> !LocalNumbers.applyTo(schema.field(i)))
            .toArray();
    columns = new int[fields.length];
    votesByColumn = new ColumnVotes[fields.length];
    nullValues = new NullValues[fields.length];
    for (int i = 0; i < fields.length; i++) {
      Type type = schema.field(fields[i]).type();
      columns[i] = positions[fields[i]];
      nullValues[i] = new NullValues(schema.field(fields[i]), List.of());
      votesByColumn[i] = new ColumnVotes();
      votesByColumn[i].whole = type == Primitive.INTEGER || type == Primitive.LONG;
    }
  }

  /** The columns whose cells count. */
  public int[] columns() {
    return columns.clone();
  }

  /** Counts a cell of the column that has this index in {@link #columns}. */
  public void add(int index, byte[] bytes, int start, int end) {
    int from = start;
    int to = end;
    while (from < to && CellReader.isSpace(bytes[from])) {
      from++;
    }
    while (from < to && CellReader.isSpace(bytes[to - 1])) {
      to--;
    }
    if (from == to || nullValues[index].contains(bytes, from, to)) {
      return;
    }
    ColumnVotes columnVotes = votesByColumn[index];
    if (NumberNormalizer.isAmbiguous(bytes, from, to)) {
      (bytes[to - 4] == ',' ? columnVotes.point : columnVotes.comma).lone++;
    } else if (withPoint.read(bytes, from, to)) {
      count(columnVotes, columnVotes.point, withPoint);
    } else if (withComma.read(bytes, from, to)) {
      count(columnVotes, columnVotes.comma, withComma);
    } else {
      byte[] plain = TypographicSpellings.plain(bytes, from, to);
      if (plain != null) {
        add(index, plain, 0, plain.length);
      }
    }
  }

  private static void count(ColumnVotes columnVotes, Votes votes, NumberNormalizer number) {
    if (columnVotes.whole && number.hasFraction()) {
      // An invalid value is no evidence for either style.
      return;
    }
    boolean marked = number.isGroupedByPointOrComma();
    votes.sure += marked || number.hasFraction() ? 1 : 0;
    votes.grouped += marked ? 1 : 0;
    columnVotes.spaced |= number.isGrouped() && !marked;
    columnVotes.ungrouped |= number.lacksGroups();
  }

  /** By column, for those that are not in plain notation. */
  public Map<Integer, NumberStyle> styles() {
    ColumnVotes file = new ColumnVotes();
    for (ColumnVotes columnVotes : votesByColumn) {
      file.point.add(columnVotes.point);
      file.comma.add(columnVotes.comma);
      file.spaced |= columnVotes.spaced;
    }
    Map<Integer, NumberStyle> styles = new HashMap<>();
    for (int i = 0; i < columns.length; i++) {
      NumberStyle style = style(votesByColumn[i], file);
      if (style != null) {
        styles.put(columns[i], style);
      }
    }
    return styles;
  }

  private static @Nullable NumberStyle style(ColumnVotes column, ColumnVotes file) {
    ColumnVotes basis = column.hasVotes() ? column : file;
    boolean agreed = basis.hasVotes() && Math.min(basis.point.sure, basis.comma.sure) == 0;
    if (basis.comma.sure > basis.point.sure) {
      // One stray "2,5" must not turn a column of "1.234" and its like into thousands.
      boolean outnumbered = !column.whole && column.comma.lone > column.comma.sure;
      boolean shown = file.comma.grouped > 0 || (column.comma.lone > 0 && !outnumbered);
      return new NumberStyle(',', agreed && shown && groups(column, column.comma), agreed);
    }
    boolean shown = file.point.grouped > 0 || column.point.lone > 0;
    return shown || file.spaced
        ? new NumberStyle('.', agreed && shown && groups(column, column.point), true)
        : null;
  }

  /** A column that has "1234" does not separate thousands, unless it also shows that it does. */
  private static boolean groups(ColumnVotes column, Votes votes) {
    return votes.grouped > 0 || !column.ungrouped;
  }
}
