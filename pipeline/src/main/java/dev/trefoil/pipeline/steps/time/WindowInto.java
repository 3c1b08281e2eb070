package dev.trefoil.pipeline.steps.time;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.graph.Windowing;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import java.util.List;

/**
 * Puts each record into the windows of its event time.
 *
 * @param feedsOwnStep whether the step's own work follows, so that a record comes in once for each
 *     window
 */
public record WindowInto(Windowing windowing, boolean feedsOwnStep) implements Operation.PerRecord {
  private static final String NAME = "WindowInto";
  private static final int MAX_OVERLAP = 100_000;
  private static final List<String> KINDS = List.of("global", "fixed", "sliding", "sessions");

  private static final Key KIND =
      Key.required("type", new Shape.Choice(KINDS), "The kind of window.");
  private static final Key SIZE =
      Key.optional(
          "size",
          Shape.Simple.TEXT,
          "The length of a fixed or sliding window, in `ms`, `s`, `m`, `h` or `d`.");
  private static final Key PERIOD =
      Key.optional(
          "period",
          Shape.Simple.TEXT,
          "The time from the start of one sliding window to the next.");
  private static final Key OFFSET =
      Key.optional(
          "offset",
          Shape.Simple.TEXT,
          "How much later than 1970-01-01T00:00Z a fixed or sliding window starts.");
  private static final Key GAP =
      Key.optional("gap", Shape.Simple.TEXT, "The time without a record that ends a session.");
  private static final List<Key> KEYS =
      List.of(
          KIND,
          SIZE,
          PERIOD,
          OFFSET,
          GAP,
          Key.lacking("trigger", "a window gives its result once, when it closes"),
          Key.lacking("allowed_lateness", "set 'max_delay' where the queue is read"));

  /** The key that WindowInto has in its config, and any other step beside its config. */
  public static final Key WINDOWING =
      Key.optional(
          "windowing",
          new Shape.Keys(KEYS),
          "How records are put into windows, within which steps then group them.");

  static final StepType TYPE =
      new StepType(
          NAME,
          StepType.Inputs.ONE,
          "Puts records into fixed, sliding or session windows, or back into the global one.",
          List.of(WINDOWING),
          setup -> apply(setup, setup.config().require(WINDOWING), setup.input()),
          StepType.Trait.PIPELINE_ONLY);

  public static Vertex apply(StepSetup setup, Setting setting, Port input) {
    Windowing windowing = read(setting);
    Timing timing = new Timing(input.timing().stamped(), windowing);
    if (timing.isWindowed() && !timing.stamped()) {
      throw setting.keyMistake(
          "these records have no timestamps to put them into windows by",
          "put AssignTimestamps before the windowing");
    }
    return setup
        .vertex(new WindowInto(windowing, !setup.step().type().equals(NAME)))
        .from(List.of(input))
        .giving(input.name(), input.type())
        .timed(timing)
        .add();
  }

  private static Windowing read(Setting setting) {
    Section section = setting.section("windowing", KEYS);
    String kind = section.require(KIND).oneOf(KINDS, "kind of window");
    List<Key> used =
        switch (kind) {
          case "fixed" -> List.of(SIZE, OFFSET);
          case "sliding" -> List.of(SIZE, PERIOD, OFFSET);
          case "sessions" -> List.of(GAP);
          default -> List.of();
        };
    for (Key key : List.of(SIZE, PERIOD, OFFSET, GAP)) {
      if (!used.contains(key) && section.get(key).isPresent()) {
        throw section
            .require(key)
            .keyMistake("a window of type " + kind + " has no '" + key.name() + "'", "");
      }
    }
    if (!used.contains(SIZE)) {
      return used.isEmpty() ? new Windowing.Global() : new Windowing.Sessions(length(section, GAP));
    }
    long size = length(section, SIZE);
    long period = used.contains(PERIOD) ? length(section, PERIOD) : size;
    if (size / period > MAX_OVERLAP) {
      throw section
          .require(PERIOD)
          .mistake("each record would be in more windows than the limit of " + MAX_OVERLAP, "");
    }
    return new Windowing.Periodic(
        size, period, section.get(OFFSET).map(Setting::duration).orElse(0L));
  }

  private static long length(Section section, Key key) {
    long millis = section.require(key).duration();
    if (millis == 0) {
      throw section.require(key).mistake("'" + key.name() + "' must be more than zero", "");
    }
    return millis;
  }

  @Override
  public boolean keepsSize() {
    return !(windowing instanceof Windowing.Periodic periodic)
        || periodic.size() <= periodic.period();
  }

  @Override
  public RecordSink open(StepRun run) {
    if (windowing instanceof Windowing.Periodic periodic) {
      return record -> {
        long time = run.position.time;
        if (periodic.firstStart(time) > time) {
          run.skip();
        }
        for (long start = periodic.firstStart(time); start <= time; start += periodic.period()) {
          run.counters.read += feedsOwnStep && start + periodic.period() <= time ? 1 : 0;
          run.emitIn(start, start + periodic.size(), 0, record);
        }
      };
    }
    if (windowing instanceof Windowing.Sessions sessions) {
      return record -> run.emitIn(run.position.time, run.position.time + sessions.gap(), 0, record);
    }
    return run::emit;
  }
}
