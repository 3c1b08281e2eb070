package dev.trefoil.cli.explain;

import dev.trefoil.cli.Screen;
import dev.trefoil.cli.TerminalText;
import dev.trefoil.lang.types.Field;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.Step;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** An explanation for a terminal. */
final class TextPage {
  private final Explanation explanation;
  private final Screen screen;
  private final StringBuilder text = new StringBuilder();

  private TextPage(Explanation explanation, Screen screen) {
    this.explanation = explanation;
    this.screen = screen;
  }

  static String of(Explanation explanation, Screen screen) {
    TextPage page = new TextPage(explanation, screen);
    explanation.steps().forEach(page::step);
    explanation.stages().forEach(page::stage);
    return page.text.toString();
  }

  /** The generated classes, each under a comment that names its step. */
  static String java(Explanation explanation) {
    StringJoiner classes = new StringJoiner("\n");
    for (Explanation.StepView view : explanation.steps()) {
      // Java reads a backslash and a "u" as a character even in a comment.
      String title =
          TerminalText.line(view.step().name() + ", " + view.step().span()).replace("\\", "\\\\");
      view.java()
          .forEach(
              source ->
                  classes.add(
                      "// " + title + "\n" + TerminalText.lines(source.stripTrailing()) + "\n"));
    }
    return classes.toString();
  }

  private void step(Explanation.StepView view) {
    Step step = view.step();
    String kind = step.name().equals(step.type()) ? "" : step.type() + ", ";
    heading(step.name(), "(" + kind + step.span().file().name() + ":" + step.span().line() + ")");
    for (Explanation.Wire wire : view.inputs()) {
      line(
          (wire.kind() == Explanation.Kind.LOOKUP ? "looks up in " : "takes ")
              + explanation.reference(wire));
    }
    for (Port port : view.outputs()) {
      line("gives " + port.name() + ":");
      int width = port.type().fieldNames().stream().mapToInt(TerminalText::width).max().orElse(0);
      for (Field field : port.type().fields()) {
        line(
            "  "
                + field.name()
                + " ".repeat(width - TerminalText.width(field.name()) + 2)
                + describe(field));
      }
    }
    text.append('\n');
  }

  /** A field's type, and what else its schema says. */
  static String describe(Field field) {
    StringJoiner parts = new StringJoiner(", ").add(field.typeName());
    if (!field.nullable()) {
      parts.add("not null");
    }
    if (field.format().pattern() != null) {
      parts.add("format " + TerminalText.quoted(field.format().pattern()));
    }
    if (field.format().twoDigitYearStart() != null) {
      parts.add("two-digit years from " + field.format().twoDigitYearStart());
    }
    Stream.ofNullable(field.format().nullValues())
        .flatMap(List::stream)
        .forEach(spelling -> parts.add(TerminalText.quoted(spelling) + " is null"));
    if (!field.label().equals(field.name())) {
      parts.add("label " + TerminalText.quoted(field.label()));
    }
    return parts.toString();
  }

  private void stage(Explanation.StageView stage) {
    heading(
        "Stage " + stage.number(),
        (stage.steps().size() > 1 ? "fuses " : "has ") + String.join(", ", stage.steps()));
    stage.notes().forEach(this::line);
  }

  private void heading(String name, String rest) {
    text.append(screen.paint(Screen.Style.BOLD, TerminalText.line(name)))
        .append(' ')
        .append(TerminalText.line(rest))
        .append('\n');
  }

  private void line(String line) {
    text.append("  ").append(TerminalText.line(line)).append('\n');
  }
}
