package dev.trefoil.pipeline.steps.ctl;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.shuffle.KeyBytes;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import dev.trefoil.pipeline.steps.StepSetup;
import java.io.IOException;
import java.util.List;

/**
 * Wraps each record with the place of its group's first record in the input. A second shuffle by
 * that place gives code with state its groups in the order in which they appear.
 */
record FirstSeen(KeyEncoder key, RecordType wrapper) implements Operation.Shuffled {
  private static final int PLACE = 0;
  private static final int RECORD = 1;

  static Port apply(StepSetup setup, Port input, KeyEncoder key) {
    RecordType wrapper =
        new RecordType(
            "Placed", List.of(Field.of("place", Primitive.BYTE), Field.of("record", input.type())));
    return setup.vertex(new FirstSeen(key, wrapper)).from(List.of(input)).giving(wrapper).port();
  }

  /** A sink that unwraps each record, and shuffles it with its place as the key. */
  static RecordSink unwrapping(EntryWriter entries) {
    ByteSink key = new ByteSink(32);
    return wrapped -> {
      key.resize(0);
      key.append((byte[]) requireNonNull(wrapped.get(PLACE)));
      entries.add(key, (CtlRecord) requireNonNull(wrapped.get(RECORD)));
    };
  }

  @Override
  public RecordSink scatter(int input, StepRun run, EntryWriter entries) {
    CtlRecord wrapped = new CtlRecord(wrapper);
    ByteSink bytes = new ByteSink(64);
    return new RecordSink() {
      private long seen;

      @Override
      public void accept(CtlRecord record) throws IOException {
        bytes.resize(0);
        entries.appendOrigin(bytes);
        KeyBytes.append(seen++, false, bytes);
        wrapped.setSlot(PLACE, bytes.toByteArray());
        wrapped.setSlot(RECORD, record);
        key.encode(record, run.position, bytes);
        entries.add(bytes, wrapped);
      }
    };
  }

  @Override
  public void gather(Groups groups, StepRun run) throws IOException {
    CtlRecord wrapped = new CtlRecord(wrapper);
    while (groups.nextGroup()) {
      Object first = null;
      while (groups.next()) {
        groups.read(wrapped);
        first = first != null ? first : wrapped.get(PLACE);
        wrapped.setSlot(PLACE, first);
        run.emit(wrapped);
      }
    }
  }
}
