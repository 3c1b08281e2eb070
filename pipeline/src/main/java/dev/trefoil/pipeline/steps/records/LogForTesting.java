package dev.trefoil.pipeline.steps.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.cells.Printer;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Prints each record as JSON, and passes it on. */
record LogForTesting(RecordType type, Settings settings, String prefix, boolean debug)
    implements Operation.PerRecord {
  private static final List<String> LEVELS = List.of("INFO", "ERROR", "DEBUG");
  private static final Key LEVEL =
      Key.optional("level", new Shape.Choice(LEVELS), "`DEBUG` is shown only with `--verbose`.");
  private static final Key PREFIX =
      Key.optional("prefix", Shape.Simple.TEXT, "Text to print before each record.");

  static final StepType TYPE =
      new StepType(
          "LogForTesting",
          StepType.Inputs.ONE,
          "Prints each record as JSON to standard error, and passes it on.",
          List.of(LEVEL, PREFIX, VertexBuilder.ERROR_HANDLING),
          LogForTesting::build,
          StepType.Trait.KEEPS_FIELDS);

  private static Vertex build(StepSetup setup) {
    boolean debug =
        setup
            .config()
            .get(LEVEL)
            .map(level -> level.oneOf(LEVELS, "level"))
            .filter("DEBUG"::equals)
            .isPresent();
    RecordType type = setup.input().type();
    return setup
        .vertex(
            new LogForTesting(
                type,
                setup.settings(),
                setup.config().get(PREFIX).map(Setting::text).orElse(""),
                debug))
        .giving(type)
        .addGuarded();
  }

  @Override
  public RecordSink open(StepRun run) {
    ByteSink line = new ByteSink(256);
    Printer json = Printers.forJson(type, settings);
    Consumer<String> log =
        debug ? LoggerFactory.getLogger(LogForTesting.class)::info : Console.STANDARD::printError;
    return record -> {
      try {
        line.resize(0);
        json.print(record, line);
      } catch (CtlError error) {
        run.reject(record, error);
        return;
      }

      log.accept(prefix + new String(line.array(), 0, line.size(), UTF_8));

      run.emit(record);
    };
  }
}
