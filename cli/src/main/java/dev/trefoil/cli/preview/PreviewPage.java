package dev.trefoil.cli.preview;

import dev.trefoil.cli.Plural;
import dev.trefoil.cli.Screen;
import dev.trefoil.cli.TerminalText;
import dev.trefoil.cli.TextTable;
import dev.trefoil.cli.YamlLiterals;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.dryrun.Preview;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A preview as tables. */
final class PreviewPage {
  private static final int MAX_CELL = 40;
  private static final int MAX_ELEMENT = 200;
  private static final String INDENT = "  ";

  private final Preview preview;
  private final Screen screen;
  private final YamlLiterals literals;
  private final StringJoiner sections = new StringJoiner("\n");

  private PreviewPage(Preview preview, Screen screen) {
    this.preview = preview;
    this.screen = screen;
    this.literals = new YamlLiterals(preview.settings(), false);
  }

  /** Each source has given no more than {@code read} records. */
  static String of(Preview preview, long read, Screen screen) {
    PreviewPage page = new PreviewPage(preview, screen);
    preview.steps().forEach(step -> page.step(step, read));
    return page.sections.toString();
  }

  private void step(Preview.StepResult result, long read) {
    String name = result.step().name();
    long good = result.outputs().stream().filter(output -> !output.bad()).count();
    if (good == 0) {
      sections.add(heading(name, Screen.Style.BOLD, "would write " + count(result.taken())));
    }
    String note =
        switch (result.extent()) {
          case WHOLE -> "";
          case START ->
              "only the first "
                  + Plural.of(read, "record")
                  + " of the input "
                  + (read == 1 ? "is" : "are")
                  + " read; --read takes more";
          case PARTIAL_GROUPS ->
              "partial: groups, orders, joins and lookups see only the records that were read";
          case UNREAD -> "not read, since that could consume its messages";
        };
    for (Preview.Output output : result.outputs()) {
      String title = output.bad() || good > 1 ? name + "." + output.port().name() : name;
      Screen.Style style =
          output.bad() && output.count() > 0 ? Screen.Style.YELLOW : Screen.Style.BOLD;
      boolean some = output.first().size() < output.count() && !output.first().isEmpty();
      sections.add(
          heading(
                  title,
                  style,
                  count(output.count())
                      + (some ? ", the first " + output.first().size() + " shown" : ""))
              + (note.isEmpty() || output.bad()
                  ? ""
                  : INDENT + screen.paint(Screen.Style.YELLOW, "(" + note + ")") + "\n")
              + (output.bad() ? rejections(output) : table(output)));
    }
  }

  private String count(long records) {
    return Plural.of(records, "record")
        + (preview.failure().isPresent() ? " before the failure" : "");
  }

  private String heading(String name, Screen.Style style, String rest) {
    return screen.paint(style, TerminalText.line(name)) + ": " + rest + "\n";
  }

  private String table(Preview.Output output) {
    List<Field> fields = output.port().type().fields();
    TextTable table =
        new TextTable(
            output.port().type().fieldNames(), column -> fields.get(column).type().isNumeric());
    table.add(fields.stream().map(Field::typeName).toList(), Screen.Style.FAINT);
    for (CtlRecord record : output.first()) {
      table.addCells(
          IntStream.range(0, fields.size())
              .mapToObj(i -> cell(record.get(i), fields.get(i)))
              .toList());
    }
    return table.render(screen, INDENT);
  }

  /** Text needs quotes only where it could be taken for something else. */
  private TextTable.Cell cell(@Nullable Object value, Field field) {
    String shown =
        value instanceof String text && field.type() == Primitive.STRING && isPlain(text)
            ? text
            : literals.of(value, field);
    return new TextTable.Cell(
        TerminalText.cut(shown, MAX_CELL), value == null ? Screen.Style.FAINT : Screen.Style.PLAIN);
  }

  private static boolean isPlain(String text) {
    return !text.isEmpty()
        && !text.equals("null")
        && !text.startsWith("\"")
        && text.equals(text.strip())
        && text.equals(TerminalText.line(text));
  }

  /** A message is too long for a cell. */
  private String rejections(Preview.Output output) {
    RecordType type = output.port().type();
    StringBuilder text = new StringBuilder();
    for (CtlRecord record : output.first()) {
      Object location = record.get(type.indexOf("location"));
      String element =
          record.get(0) instanceof String raw
              ? TerminalText.line(raw)
              : literals.of(record.get(0), type.field(0));
      text.append(INDENT)
          .append(
              TerminalText.line(
                  (location == null ? "" : location + ": ") + record.get(type.indexOf("msg"))))
          .append('\n')
          .append(INDENT.repeat(2))
          .append(screen.paint(Screen.Style.FAINT, TerminalText.cut(element, MAX_ELEMENT)))
          .append('\n');
    }
    return text.toString();
  }
}
