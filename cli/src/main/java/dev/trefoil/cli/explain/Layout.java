package dev.trefoil.cli.explain;

import dev.trefoil.pipeline.graph.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * Places steps in rows, each below all that feed it. A wire that passes a row gets a slot of its
 * own there, so that it crosses no step.
 */
final class Layout {
  static final int BOX_HEIGHT = 48;

  private static final int ROW_HEIGHT = 112;
  private static final int GAP = 28;
  private static final int MARGIN = 16;

  private final List<List<Slot>> rows = new ArrayList<>();
  final List<Slot> boxes = new ArrayList<>();
  final List<Route> routes = new ArrayList<>();

  /** The place of a step, or of a passing wire. */
  static final class Slot {
    final int row;
    final int width;
    int centre;
    private final List<Slot> above = new ArrayList<>();

    Slot(int row, int width) {
      this.row = row;
      this.width = width;
    }

    int top() {
      return MARGIN + row * ROW_HEIGHT;
    }

    private double pull() {
      return above.stream().mapToInt(slot -> slot.centre).average().orElse(Double.MAX_VALUE);
    }
  }

  /** The slots of a wire, from its first step to its last. */
  record Route(Explanation.Wire wire, List<Slot> slots) {}

  Layout(List<Explanation.StepView> steps, ToIntFunction<Step> width) {
    int[] rowOf = rowsOf(steps);
    for (Explanation.StepView view : steps) {
      Slot box = slot(rowOf[boxes.size()], width.applyAsInt(view.step()));
      boxes.add(box);
      view.inputs().forEach(wire -> route(wire, box));
    }
    rows.forEach(Layout::spread);
    int left = slots().mapToInt(slot -> slot.centre - slot.width / 2).min().orElse(0);
    slots().forEach(slot -> slot.centre += MARGIN - left);
  }

  /** A source stands just above the first step that takes it. */
  private static int[] rowsOf(List<Explanation.StepView> steps) {
    int[] rows = new int[steps.size()];
    int[] firstUse = new int[steps.size()];
    for (int i = 0; i < rows.length; i++) {
      int row =
          steps.get(i).inputs().stream().mapToInt(wire -> rows[wire.from()] + 1).max().orElse(0);
      rows[i] = row;
      for (Explanation.Wire wire : steps.get(i).inputs()) {
        firstUse[wire.from()] =
            firstUse[wire.from()] == 0 ? row : Math.min(row, firstUse[wire.from()]);
      }
    }
    Arrays.setAll(rows, i -> rows[i] == 0 ? Math.max(0, firstUse[i] - 1) : rows[i]);
    return rows;
  }

  private Slot slot(int row, int width) {
    while (rows.size() <= row) {
      rows.add(new ArrayList<>());
    }
    Slot slot = new Slot(row, width);
    rows.get(row).add(slot);
    return slot;
  }

  private void route(Explanation.Wire wire, Slot target) {
    List<Slot> slots = new ArrayList<>(List.of(boxes.get(wire.from())));
    for (int row = slots.get(0).row + 1; row <= target.row; row++) {
      Slot next = row == target.row ? target : slot(row, 0);
      next.above.add(slots.get(slots.size() - 1));
      slots.add(next);
    }
    routes.add(new Route(wire, slots));
  }

  /** Puts each slot as near below those that feed it as its neighbours allow. */
  private static void spread(List<Slot> row) {
    row.sort(Comparator.comparingDouble(Slot::pull));
    Slot before = null;
    for (Slot slot : row) {
      slot.centre = slot.above.isEmpty() ? 0 : (int) slot.pull();
      if (before != null) {
        int free = before.centre + (before.width + slot.width) / 2 + GAP;
        slot.centre = slot.above.isEmpty() ? free : Math.max(free, slot.centre);
      }
      before = slot;
    }
    int excess =
        (int)
            row.stream()
                .filter(slot -> !slot.above.isEmpty())
                .mapToDouble(slot -> slot.centre - slot.pull())
                .average()
                .orElse(0);
    row.forEach(slot -> slot.centre -= excess);
  }

  private Stream<Slot> slots() {
    return rows.stream().flatMap(List::stream);
  }

  int width() {
    return slots().mapToInt(slot -> slot.centre + slot.width / 2).max().orElse(0) + MARGIN;
  }

  int height() {
    return slots().mapToInt(Slot::top).max().orElse(0) + BOX_HEIGHT + MARGIN;
  }
}
