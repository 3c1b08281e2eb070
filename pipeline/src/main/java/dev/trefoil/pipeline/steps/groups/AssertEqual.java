package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.shuffle.KeyTable;
import dev.trefoil.pipeline.shuffle.PackedRecords;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.records.Create;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Fails the run unless its input is the expected records, in any order. */
record AssertEqual(PackedRecords expected, KeyEncoder key) implements Operation.Shuffled {
  private static final int MAX_SHOWN = 10;
  private static final Key ELEMENTS =
      Key.required(
          "elements",
          new Shape.ListOf(Shape.Simple.ANYTHING),
          "The expected records, written as for Create.");

  static final StepType TYPE =
      new StepType(
          "AssertEqual",
          StepType.Inputs.ONE,
          "Fails the run unless its input is these records, in any order. It passes them on.",
          List.of(ELEMENTS),
          AssertEqual::build,
          StepType.Trait.KEEPS_FIELDS,
          StepType.Trait.PIPELINE_ONLY,
          StepType.Trait.ASSERTS_WHOLE_INPUT);

  private static Vertex build(StepSetup setup) {
    RecordType type = setup.input().type();
    PackedRecords expected =
        Create.pack(setup.config().require(ELEMENTS).items(), Schema.of(type), setup.settings());
    KeyEncoder key =
        KeyEncoder.of(setup.input(), IntStream.range(0, type.size()).boxed().toList())
            .withoutWindow();
    return setup.vertex(new AssertEqual(expected, key)).giving(type).add();
  }

  @Override
  public boolean spansWindows() {
    return true;
  }

  @Override
  public boolean hasOneGroup() {
    return true;
  }

  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    return new KeyEncoder(List.of(), false).scatter(run, entries);
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    ByteSink bytes = new ByteSink(64);
    KeyTable keys = new KeyTable();
    List<List<CtlRecord>> missing = new ArrayList<>();
    expected.forEach(
        new RecordPosition(),
        wanted -> {
          key.encode(wanted, run.position, bytes);
          int number = keys.putIfAbsent(bytes, missing.size());
          if (number == missing.size()) {
            missing.add(new ArrayList<>(1));
          }
          missing.get(number).add(wanted);
        });
    List<String> differences = new ArrayList<>();
    long count = 0;
    CtlRecord record = new CtlRecord(run.vertex.outputs().get(0).type());
    for (groups.nextGroup(); groups.next(); ) {
      groups.lend(record);
      key.encode(record, run.position, bytes);
      int number = keys.get(bytes);
      if (number != KeyTable.NONE && !missing.get(number).isEmpty()) {
        missing.get(number).remove(missing.get(number).size() - 1);
        run.emit(record);
      } else if (count++ < MAX_SHOWN) {
        differences.add("unexpected: " + StepRun.show(record));
      }
    }
    List<CtlRecord> absent = missing.stream().flatMap(List::stream).toList();
    absent.stream()
        .limit(MAX_SHOWN)
        .forEach(each -> differences.add("missing:    " + StepRun.show(each)));
    if (!differences.isEmpty()) {
      Step step = run.vertex.step();
      throw new RunFailure(
          step.span()
              + ": in "
              + step.name()
              + ": the records are not the expected ones ("
              + count
              + " unexpected, "
              + absent.size()
              + " missing)\n  "
              + String.join("\n  ", differences));
    }
  }
}
