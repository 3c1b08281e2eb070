package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.shuffle.Aggregation;
import dev.trefoil.pipeline.shuffle.FirstRecord;
import dev.trefoil.pipeline.shuffle.KeyDecoder;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.shuffle.PartialMerger;
import dev.trefoil.pipeline.shuffle.PreAggregator;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.time.MergeSessions;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Keeps the first record of each key. */
record Distinct(KeyEncoder key, RecordType type, boolean stamped) implements Operation.Shuffled {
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
        .vertex(new Distinct(key, type, setup.input().timing().stamped()))
        .from(MergeSessions.before(setup, key))
        .giving(type)
        .add();
  }

  /** The fields that come back from the key's bytes. */
  private int[] decodedFields() {
    return key.parts().stream()
        .limit(new KeyDecoder(key, type).size())
        .mapToInt(KeyEncoder.KeyField::field)
        .toArray();
  }

  private int[] keptFields() {
    int[] decoded = decodedFields();
    return IntStream.range(0, type.size())
        .filter(field -> IntStream.of(decoded).noneMatch(other -> other == field))
        .toArray();
  }

  /** Repeats are counted with their group, since no one unit drops those of different units. */
  private Aggregation aggregation() {
    int[] kept = keptFields();
    return new Aggregation(
        key,
        origin -> List.of(new FirstRecord(type, kept, stamped, origin), new RecordCount()),
        false);
  }

  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    return new PreAggregator(aggregation(), run.position, run.services().memory(), entries);
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    PartialMerger merger = new PartialMerger(aggregation(), groups, run.position);
    FirstRecord first = (FirstRecord) merger.accumulator(0);
    RecordCount count = (RecordCount) merger.accumulator(1);
    KeyDecoder decoder = new KeyDecoder(key, type);
    int[] decoded = decodedFields();
    int[] kept = keptFields();
    CtlRecord record = new CtlRecord(type);
    while (merger.next()) {
      decoder.decode(groups.key(), run.position, record, decoded);
      first.lend(0, record, kept);
      run.emit(record);
      run.counters.skipped += count.of(0) - 1;
    }
  }

  @Override
  public Optional<BitSet> fieldsRead(BitSet wanted) {
    BitSet read = key.fields();
    read.or(wanted);
    return Optional.of(read);
  }
}
