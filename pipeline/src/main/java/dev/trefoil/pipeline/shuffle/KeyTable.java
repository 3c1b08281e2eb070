package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A map from encoded keys to objects, in insertion order. */
public final class KeyTable<T> {
  /** A key's slots in the index, and its place in the list of values. */
  private static final int BYTES_PER_KEY = 32;

  /** Entries whose header holds the number of their value. */
  private final ByteSink keys = new ByteSink(1 << 10);

  private final HashIndex index = new HashIndex(keys, 32);
  private final List<T> values = new ArrayList<>();

  /** Takes one key and its value. */
  public interface KeyVisitor<T> {
    void visit(ByteSink key, T value) throws IOException;
  }

  /** The records under each key, in order. */
  public static KeyTable<List<CtlRecord>> index(List<CtlRecord> records, KeyEncoder encoder) {
    KeyTable<List<CtlRecord>> table = new KeyTable<>();
    ByteSink key = new ByteSink(64);
    RecordPosition nowhere = new RecordPosition();
    for (CtlRecord record : records) {
      encoder.encode(record, nowhere, key);
      List<CtlRecord> known = table.get(key);
      (known != null ? known : table.put(key, new ArrayList<>(1))).add(record);
    }
    return table;
  }

  public @Nullable T get(ByteSink key) {
    int entry = index.find(key);
    return entry == HashIndex.NONE
        ? null
        : values.get(ByteArrays.intAt(keys.array(), entry + Integer.BYTES));
  }

  /** Adds a key that it does not have, and returns the value. */
  public T put(ByteSink key, T value) {
    int entry = EntryCursor.startEntry(keys, key);
    ByteArrays.putInt(keys.array(), entry + Integer.BYTES, values.size());
    values.add(value);
    index.put(entry);
    return value;
  }

  /** About how many bytes it takes, without its values. */
  public long footprint() {
    return keys.size() + (long) BYTES_PER_KEY * values.size();
  }

  /** Visits all, and empties the table. */
  public void drain(KeyVisitor<T> visitor) throws IOException {
    ByteSink key = new ByteSink(64);
    int entry = 0;
    for (T value : values) {
      int end = EntryCursor.keyEnd(keys.array(), entry);
      key.resize(0);
      key.append(keys.array(), entry + EntryCursor.HEADER, end);
      visitor.visit(key, value);
      entry = end;
    }
    keys.resize(0);
    index.clear();
    values.clear();
  }
}
