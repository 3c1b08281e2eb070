package dev.trefoil.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Rows of text in aligned columns. */
public final class TextTable {
  private static final String GAP = "  ";

  private final List<List<Cell>> rows = new ArrayList<>();
  private final IntPredicate alignsRight;

  /** Its text is made {@link TerminalText}. */
  public record Cell(String text, Screen.Style style) {
    public Cell {
      text = TerminalText.line(text);
    }
  }

  public TextTable(List<String> header, IntPredicate alignsRight) {
    this.alignsRight = alignsRight;
    add(header, Screen.Style.BOLD);
  }

  public void add(List<String> row) {
    add(row, Screen.Style.PLAIN);
  }

  public void add(List<String> row, Screen.Style style) {
    addCells(row.stream().map(text -> new Cell(text, style)).toList());
  }

  public void addCells(List<Cell> row) {
    rows.add(row);
  }

  /** Each line ends with a line break. */
  public String render() {
    return render(Screen.NONE, "");
  }

  /** The columns that do not fit on the screen follow in further blocks. */
  public String render(Screen screen, String indent) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(
                column ->
                    rows.stream()
                        .mapToInt(row -> TerminalText.width(row.get(column).text()))
                        .max()
                        .orElse(0))
            .toArray();
    StringJoiner blocks = new StringJoiner(System.lineSeparator());
    int from = 0;
    while (from < widths.length) {
      int to = from + 1;
      int used = indent.length() + widths[from];
      while (to < widths.length
          && (!screen.isTerminal() || used + GAP.length() + widths[to] <= screen.columns())) {
        used += GAP.length() + widths[to++];
      }
      blocks.add(block(from, to, widths, screen, indent));
      from = to;
    }
    return blocks.toString();
  }

  private String block(int from, int to, int[] widths, Screen screen, String indent) {
    StringBuilder text = new StringBuilder();
    for (List<Cell> row : rows) {
      StringJoiner line = new StringJoiner(GAP, indent, "");
      for (int column = from; column < to; column++) {
        Cell cell = row.get(column);
        String padding = " ".repeat(widths[column] - TerminalText.width(cell.text()));
        String painted = screen.paint(cell.style(), cell.text());
        line.add(alignsRight.test(column) ? padding + painted : painted + padding);
      }
      text.append(line.toString().stripTrailing()).append(System.lineSeparator());
    }
    return text.toString();
  }
}
