package dev.trefoil.lang.cells;

import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.codegen.JavaProgram;
import dev.trefoil.lang.compile.GeneratedClasses;
import java.util.Optional;

/** Writes and compiles a {@link RowParser}. Nothing but numbers gets into its source. */
public final class RowParserGenerator {
  /** The JVM does not optimise a very large method. */
  private static final int COLUMNS_PER_METHOD = 16;

  private static final int MAX_COLUMNS = 512;
  private static final String CLASS =
      """
      import dev.trefoil.lang.bytes.ByteWords;
      import dev.trefoil.lang.cells.CellReader;
      import dev.trefoil.lang.cells.RowParser;
      import dev.trefoil.lang.runtime.CtlRecord;

      public final class %1$s extends RowParser {
        public %1$s(RowParser.Layout layout, CellReader[] cells) {
          super(layout, cells);
        }

        protected int parse(byte[] bytes, int at, CtlRecord record) {
      %2$s    return from0(bytes, at, record);
        }
      %3$s}
      """;
  private static final String METHOD =
      """

        int from%s(byte[] bytes, int at, CtlRecord record) {
          int end;
      %s    return %s;
        }
      """;

  /**
   * Its parts are the delimiters, the test that the cell ends, the quote, the field and its method.
   */
  private static final String USUAL_CELL =
      """
          end = ByteWords.findOrControl(bytes, at, %1$sL);
          if (!(%2$s && end > at && bytes[at] != %3$s
              && cells[%4$s].%5$s(bytes, at, end, record, %4$s))) {
            end = anyCell(bytes, at, record, %4$s);
            if (end < 0 || !(%2$s)) return DECLINED;
          }
          at = end + 1;
      """;

  private static final String ANY_CELL =
      """
          end = anyCell(bytes, at, record, %s);
          if (end < 0 || !(%s)) return DECLINED;
          at = end + 1;
      """;

  private RowParserGenerator() {}

  /** Empty where the rows are too wide. The readers are those of the fields, in order. */
  public static Optional<RowParser> generate(RowParser.Layout layout, CellReader[] cells) {
    if (layout.fields().size() > MAX_COLUMNS || cells.length > MAX_COLUMNS) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          GeneratedClasses.mainClass(source(layout, cells), RowParser.class.getClassLoader())
              .asSubclass(RowParser.class)
              .getConstructor(RowParser.Layout.class, CellReader[].class)
              .newInstance(layout, cells));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String source(RowParser.Layout layout, CellReader[] cells) {
    StringBuilder absent = new StringBuilder();
    for (int field = 0; field < cells.length; field++) {
      if (!layout.fields().contains(field)) {
        absent.append(
            "    cells[%1$s].readInto(bytes, 0, 0, true, record, %1$s);\n".formatted(field));
      }
    }
    StringBuilder methods = new StringBuilder();
    int columns = layout.fields().size();
    for (int first = 0; first < columns; first += COLUMNS_PER_METHOD) {
      int next = Math.min(columns, first + COLUMNS_PER_METHOD);
      StringBuilder body = new StringBuilder();
      for (int column = first; column < next; column++) {
        body.append(cell(layout, cells, column));
      }
      methods.append(
          METHOD.formatted(
              first, body, next < columns ? "from" + next + "(bytes, at, record)" : "end"));
    }
    return CLASS.formatted(JavaProgram.MAIN_CLASS, absent, methods);
  }

  private static String cell(RowParser.Layout layout, CellReader[] cells, int column) {
    int field = layout.fields().get(column);
    String ends =
        column + 1 < layout.fields().size()
            ? "bytes[end] == " + (int) layout.delimiter()
            : "(bytes[end] == 10 || bytes[end] == 13)";
    return (field < 0 ? Optional.<String>empty() : cells[field].fastMethod())
        .map(
            method ->
                USUAL_CELL.formatted(
                    ByteWords.repeat(layout.delimiter()), ends, layout.quote(), field, method))
        .orElseGet(() -> ANY_CELL.formatted(field, ends));
  }
}
