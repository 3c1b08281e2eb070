package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Turns some fields of a record into bytes that are equal where the fields are, and whose unsigned
 * order is theirs. Nulls come last in either direction.
 *
 * @param windowed whether the record's window comes before the fields
 */
public record KeyEncoder(List<KeyField> parts, boolean windowed) implements Serializable {
  /** One class of list for all keys, so that the loops over them call it directly. */
  public KeyEncoder {
    parts = new ArrayList<>(parts);
  }

  /**
   * One field of a key.
   *
   * @param mixed whether numbers of several types must compare by value, as in a variant
   */
  public record KeyField(int field, boolean descending, boolean mixed) implements Serializable {
    public static KeyField of(RecordType type, int field, boolean descending) {
      return new KeyField(
          field, descending, type.field(field).type().mentions(Primitive.VARIANT::equals));
    }
  }

  public static KeyEncoder of(Port port, List<Integer> fields) {
    return new KeyEncoder(
        fields.stream().map(field -> KeyField.of(port.type(), field, false)).toList(),
        port.timing().isWindowed());
  }

  /** The positions of its fields, in a new set. */
  public BitSet fields() {
    BitSet fields = new BitSet();
    parts.forEach(part -> fields.set(part.field()));
    return fields;
  }

  public boolean isConstant() {
    return parts.isEmpty() && !windowed;
  }

  public KeyEncoder withoutWindow() {
    return new KeyEncoder(parts, false);
  }

  /** Replaces what {@code key} holds. */
  public void encode(CtlRecord record, RecordPosition position, ByteSink key) {
    key.resize(0);
    if (windowed) {
      KeyBytes.whole(position.windowStart, key);
      KeyBytes.whole(position.windowEnd, key);
    }
    for (int i = 0; i < parts.size(); i++) {
      KeyField part = parts.get(i);
      int start = key.size();
      KeyBytes.appendField(record, part.field(), part.mixed(), key);
      if (part.descending() && !record.isNull(part.field())) {
        KeyBytes.invert(key, start);
      }
    }
  }

  public boolean hasNull(CtlRecord record) {
    for (int i = 0; i < parts.size(); i++) {
      if (record.isNull(parts.get(i).field())) {
        return true;
      }
    }
    return false;
  }

  /** A sink that adds each record to a shuffle under its key. */
  public RecordSink scatter(StepRun run, EntryWriter entries) {
    ByteSink key = new ByteSink(64);
    return record -> {
      encode(record, run.position, key);
      entries.add(key, record);
    };
  }
}
