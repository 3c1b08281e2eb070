package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.check.NumericText;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.graph.Windowing;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.time.MergeSessions;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Orders records by some of their fields. */
record Sort(KeyEncoder key) implements Operation.Shuffled {
  private static final Key BY =
      Key.required(
          "by",
          Shape.Simple.TEXTS,
          "The fields to sort by, each with `desc` after it for descending order.");

  static final StepType TYPE =
      new StepType(
          "Sort",
          StepType.Inputs.ONE,
          "Sorts records, within each window. Equal ones keep their order, nulls come last, and text goes by code point.",
          List.of(BY),
          Sort::build,
          StepType.Trait.KEEPS_FIELDS,
          StepType.Trait.PIPELINE_ONLY);

  private static Vertex build(StepSetup setup) {
    Port input = setup.input();
    List<KeyEncoder.KeyField> parts =
        ConfigException.each(
            setup.config().require(BY).items(),
            item -> part(item, input.type(), setup.diagnostics()));
    if (parts.isEmpty()) {
      throw setup.config().require(BY).mistake("'by' must name at least one field", "");
    }
    // It has no key of its own to form sessions by, so it keeps those that a grouping has formed.
    boolean keepsWindows =
        !(input.timing().windowing() instanceof Windowing.Sessions)
            || MergeSessions.precedes(input, setup.pipeline().graph()::vertex);
    return setup
        .vertex(new Sort(new KeyEncoder(parts, input.timing().isWindowed())))
        .from(keepsWindows ? List.of(input) : MergeSessions.beforeSort(setup))
        .giving(input.type())
        .add();
  }

  private static KeyEncoder.KeyField part(Setting item, RecordType type, Diagnostics diagnostics) {
    String text = item.text().strip();
    int space = text.lastIndexOf(' ');
    String last = text.substring(space + 1).toLowerCase(Locale.ROOT);
    boolean directed = space > 0 && (last.equals("asc") || last.equals("desc"));
    if (!directed && space > 0 && type.indexOf(text.substring(0, space).strip()) >= 0) {
      throw item.mistake(
          "only 'asc' or 'desc' may follow a field's name",
          "several fields are a list, as in [total desc, name]");
    }
    int position = item.fieldOf(type, directed ? text.substring(0, space).strip() : text);
    Field field = type.field(position);
    if (field.type().mentions(MapType.class::isInstance)) {
      throw item.mistake(
          "'" + field.name() + "' is of type " + field.type() + ", which has no order", "");
    }
    NumericText.SORTED.warn(field, item.span(), diagnostics);
    return KeyEncoder.KeyField.of(type, position, directed && last.equals("desc"));
  }

  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    return key.scatter(run, entries);
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    run.emitAll(groups, new CtlRecord(run.vertex.outputs().get(0).type()));
  }

  @Override
  public Optional<BitSet> fieldsRead(BitSet wanted) {
    BitSet read = key.fields();
    read.or(wanted);
    return Optional.of(read);
  }
}
