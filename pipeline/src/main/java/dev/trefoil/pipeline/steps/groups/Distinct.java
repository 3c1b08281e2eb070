package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.shuffle.KeyTable;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.time.MergeSessions;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps the first record of each key. */
record Distinct(KeyEncoder key) implements Operation.Shuffled {
  /** How many bytes of keys a unit remembers, to drop repeats before the shuffle. */
  private static final int REMEMBERED_BYTES = 1 << 20;

  private static final Key KEY =
      Key.optional(
          "key", Shape.Simple.TEXTS, "The fields that tell records apart; by default all.");

  static final StepType TYPE =
      new StepType(
          "Distinct",
          StepType.Inputs.ONE,
          "Keeps the first of the records that have the same key.",
          List.of(KEY),
          Distinct::build,
          StepType.Trait.KEEPS_FIELDS,
          StepType.Trait.PIPELINE_ONLY);

  private static Vertex build(StepSetup setup) {
    RecordType type = setup.input().type();
    List<Integer> fields =
        setup.config().get(KEY).isPresent()
            ? setup.positions(KEY)
            : IntStream.range(0, type.size()).boxed().toList();
    KeyEncoder key = KeyEncoder.of(setup.input(), fields);
    return setup
        .vertex(new Distinct(key))
        .from(MergeSessions.before(setup, key))
        .giving(type)
        .add();
  }

  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    ByteSink bytes = new ByteSink(64);
    KeyTable<Boolean> seen = new KeyTable<>();
    MemoryBudget.Reservation memory = run.services().memory().reservation(MemoryBudget.MIN_BUFFER);
    return record -> {
      key.encode(record, run.position, bytes);
      if (seen.get(bytes) != null) {
        run.skip();
        return;
      }
      long footprint = seen.footprint() + bytes.size();
      if (footprint < REMEMBERED_BYTES && memory.tryGrowTo(footprint)) {
        seen.put(bytes, true);
      }
      entries.add(bytes, record);
    };
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    CtlRecord record = new CtlRecord(run.vertex.outputs().get(0).type());
    while (groups.nextGroup() && groups.next()) {
      groups.lend(record);
      run.emit(record);
      while (groups.next()) {
        run.skip();
      }
    }
  }
}
