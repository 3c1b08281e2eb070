package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Keeps some fields of each group's first record, with its position, as an encoded payload. */
public final class FirstRecord extends Accumulator {
  private final int[] fields;
  private final RecordOrigin origin;
  private final CtlRecord selected;
  private final ByteSink payloads = new ByteSink(256);
  private final PayloadWriter writer;
  private final PayloadReader reader = new PayloadReader();
  private final RecordPosition moved = new RecordPosition();

  /** Where each group's payload starts, and where it ends. */
  private int[] ranges = {};

  /** Higher for a record of an earlier unit, and zero for an empty group. */
  private long[] priorities = {};

  /**
   * Takes the fields at some positions of the input.
   *
   * @param timed whether the position includes the event time and the window
   */
  public FirstRecord(RecordType input, int[] fields, boolean timed, RecordOrigin origin) {
    this.fields = fields.clone();
    this.origin = origin;
    this.selected =
        Aggregation.recordOf(Arrays.stream(fields).mapToObj(i -> input.field(i).type()).toList());
    this.writer = new PayloadWriter(payloads, timed);
  }

  @Override
  protected int bytesPerGroup() {
    return 2 * Integer.BYTES + Long.BYTES;
  }

  @Override
  protected void grow(int capacity) {
    ByteArrays.reserveInProportion(payloads, priorities.length, capacity - priorities.length);
    ranges = Arrays.copyOf(ranges, 2 * capacity);
    priorities = Arrays.copyOf(priorities, capacity);
  }

  @Override
  protected void reset() {
    priorities[0] = 0;
    payloads.resize(0);
  }

  @Override
  protected void add(int group, CtlRecord record) {
    if (priorities[group] == 0) {
      for (int i = 0; i < fields.length; i++) {
        selected.copySlot(i, record, fields[i]);
      }
      store(group, origin.unit);
    }
  }

  @Override
  protected void merge(Accumulator source, int[] rows, int[] groups, int from, int to) {
    FirstRecord other = (FirstRecord) source;
    for (int i = from; i < to; i++) {
      if (givesWay(groups[i], other.unitOf(rows[i]))) {
        load(other, rows[i], moved);
        int start = payloads.size();
        writer.copy(moved, reader);
        note(groups[i], start, other.unitOf(rows[i]));
      }
    }
  }

  private boolean givesWay(int group, long unit) {
    return Long.MAX_VALUE - unit > priorities[group];
  }

  private long unitOf(int group) {
    return Long.MAX_VALUE - priorities[group];
  }

  private void store(int group, long unit) {
    int start = payloads.size();
    writer.write(origin.position, selected);
    note(group, start, unit);
  }

  private void note(int group, int start, long unit) {
    ranges[2 * group] = start;
    ranges[2 * group + 1] = payloads.size();
    priorities[group] = Long.MAX_VALUE - unit;
    otherBytes = payloads.array().length;
  }

  private void load(FirstRecord source, int group, RecordPosition position) {
    reader.load(
        source.payloads.array(), source.ranges[2 * group], source.writer.dictionary(), position);
    reader.endAt(source.ranges[2 * group + 1]);
  }

  @Override
  protected List<Type> partialTypes() {
    return Stream.concat(
            selected.type().fields().stream().map(Field::type), Stream.of(Primitive.LONG))
        .toList();
  }

  @Override
  protected void writePartial(int group, CtlRecord partial, int at) {
    load(this, group, origin.position);
    reader.lend(selected);
    for (int i = 0; i < fields.length; i++) {
      partial.copySlot(at + i, selected, i);
    }
    partial.setLong(at + fields.length, unitOf(group));
  }

  @Override
  protected void mergePartial(int group, CtlRecord partial, int at) {
    long unit = partial.getLong(at + fields.length);
    if (givesWay(group, unit)) {
      for (int i = 0; i < fields.length; i++) {
        selected.copySlot(i, partial, at + i);
      }
      store(group, unit);
    }
  }

  /** Lends a group's fields to the given positions of a record, and sets the record's position. */
  public void lend(int group, CtlRecord into, int[] positions) {
    load(this, group, origin.position);
    reader.lend(selected);
    for (int i = 0; i < positions.length; i++) {
      into.copySlot(positions[i], selected, i);
    }
  }
}
