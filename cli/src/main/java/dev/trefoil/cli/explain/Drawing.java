package dev.trefoil.cli.explain;

import dev.trefoil.cli.Markup;
import dev.trefoil.cli.TerminalText;
import dev.trefoil.pipeline.graph.Step;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The steps and their wires as SVG. Each step is a link to its section of the page. */
final class Drawing {
  private static final int MAX_NAME = 32;
  private static final int MAX_OUTPUT_NAME = 14;
  private static final int LETTER_WIDTH = 9;
  private static final int LEAST_LETTERS = 14;

  private Drawing() {}

  static String of(Explanation explanation) {
    Layout layout = new Layout(explanation.steps(), Drawing::width);
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\" aria-label=\"The steps of the pipeline\">\n",
                layout.width(), layout.height()));
    layout.routes.forEach(route -> svg.append(wire(route, layout)));
    for (int i = 0; i < layout.boxes.size(); i++) {
      svg.append(box(i, explanation.steps().get(i), layout.boxes.get(i)));
    }
    return svg.append("</svg>\n").toString();
  }

  private static int width(Step step) {
    int letters =
        Math.max(TerminalText.width(shortened(step.name(), MAX_NAME)), step.type().length());
    return LETTER_WIDTH * (Math.max(LEAST_LETTERS, letters) + 3);
  }

  private static String shortened(String name, int letters) {
    return TerminalText.cut(TerminalText.line(name), letters);
  }

  private static String box(int index, Explanation.StepView view, Layout.Slot slot) {
    Step step = view.step();
    String kind =
        Stream.of(
                step.name().equals(step.type()) ? "" : step.type(),
                view.ordered().isPresent() ? "in order" : "")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    return format(
        """
        <a href="#step-%d"><title>%s</title><rect x="%d" y="%d" width="%d" height="%d" rx="7"/>\
        <text class="name" x="%d" y="%d">%s</text><text x="%7$d" y="%d">%s</text></a>
        """,
        index,
        Markup.text(step.name()),
        slot.centre - slot.width / 2,
        slot.top(),
        slot.width,
        Layout.BOX_HEIGHT,
        slot.centre,
        slot.top() + (kind.isEmpty() ? 29 : 21),
        Markup.text(shortened(step.name(), MAX_NAME)),
        slot.top() + 38,
        Markup.text(kind));
  }

  private static String wire(Layout.Route route, Layout layout) {
    List<Layout.Slot> slots = route.slots();
    int x = anchor(route, layout, true);
    int y = slots.get(0).top() + Layout.BOX_HEIGHT;
    StringBuilder path = new StringBuilder("M" + x + " " + y);
    String label = "";
    for (int i = 1; i < slots.size(); i++) {
      Layout.Slot slot = slots.get(i);
      boolean last = i == slots.size() - 1;
      int nextX = last ? anchor(route, layout, false) : slot.centre;
      int middle = (y + slot.top()) / 2;
      path.append(format(" C%d %d %d %2$d %3$d %d", x, middle, nextX, slot.top() - 8));
      if (i == 1 && !route.wire().output().isEmpty()) {
        label =
            format(
                "<text x=\"%d\" y=\"%d\">%s</text>",
                (x + nextX) / 2,
                middle + 3,
                Markup.text(shortened(route.wire().output(), MAX_OUTPUT_NAME)));
      }
      x = nextX;
      y = last ? slot.top() : slot.top() + Layout.BOX_HEIGHT;
      path.append(last ? "" : " V" + y);
    }
    return format(
        "<g class=\"wire %s\"><path d=\"%s\"/><polygon points=\"%d,%d %d,%d %d,%6$d\"/>%s</g>\n",
        route.wire().kind().name().toLowerCase(Locale.ROOT),
        path,
        x,
        y,
        x - 5,
        y - 9,
        x + 5,
        label);
  }

  /** The wires at one side of a box share its width, in the order in which they do not cross. */
  private static int anchor(Layout.Route route, Layout layout, boolean leaving) {
    Layout.Slot box = slot(route, leaving, 0);
    List<Layout.Route> sharing =
        layout.routes.stream()
            .filter(other -> slot(other, leaving, 0).equals(box))
            .sorted(Comparator.comparingInt(other -> slot(other, leaving, 1).centre))
            .toList();
    return box.centre
        - box.width / 2
        + box.width * (2 * sharing.indexOf(route) + 1) / (2 * sharing.size());
  }

  private static Layout.Slot slot(Layout.Route route, boolean fromStart, int distance) {
    return route.slots().get(fromStart ? distance : route.slots().size() - 1 - distance);
  }

  private static String format(String template, Object... values) {
    return new java.util.Formatter(Locale.ROOT).format(template, values).toString();
  }
}
