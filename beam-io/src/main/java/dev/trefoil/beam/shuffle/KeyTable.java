package dev.trefoil.beam.shuffle;

import dev.trefoil.beam.graph.Position;
import dev.trefoil.connectors.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values in memory under the bytes of their keys, in the order of their arrival. */
public final class KeyTable<T> {

  private static final int BYTES_PER_ENTRY = 96;

  private final Map<Key, T> values = new LinkedHashMap<>();
  private long footprint;

  /** It is comparable so that keys with one hash code cost no more than a search in a tree. */
  private static final class Key implements Comparable<Key> {
    /** With a word of room after the key. */
    private final byte[] bytes;

    private final int length;

    Key(byte[] bytes, int length) {
      this.bytes = bytes;
      this.length = length;
    }

    @Override
    public int hashCode() {
      return ByteArrays.hash(bytes, 0, length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && Arrays.equals(bytes, 0, length, key.bytes, 0, key.length);
    }

    @Override
    public int compareTo(Key other) {
      return Arrays.compare(bytes, 0, length, other.bytes, 0, other.length);
    }
  }

  /** Takes one key and its value. */
  public interface Visitor<T> {
    void visit(ByteSink key, T value) throws IOException;
  }

  /** The records under each key, in order. */
  public static KeyTable<List<CtlRecord>> index(List<CtlRecord> records, KeyEncoder encoder) {
    KeyTable<List<CtlRecord>> table = new KeyTable<>();
    ByteSink key = new ByteSink(64);
    Position nowhere = new Position();
    for (CtlRecord record : records) {
      encoder.encode(record, nowhere, key);
      List<CtlRecord> known = table.get(key);
      (known != null ? known : table.put(key, new ArrayList<>(1))).add(record);
    }
    return table;
  }

  public @Nullable T get(ByteSink key) {
    return values.get(new Key(key.array(), key.size()));
  }

  /** Returns the value. */
  public T put(ByteSink key, T value) {
    values.put(new Key(Arrays.copyOf(key.array(), key.size() + Long.BYTES), key.size()), value);
    footprint += BYTES_PER_ENTRY + key.size();
    return value;
  }

  /** About how many bytes its keys take. */
  public long footprint() {
    return footprint;
  }

  /** Visits all, and empties the table. */
  public void drain(Visitor<T> visitor) throws IOException {
    ByteSink key = new ByteSink(64);
    for (Map.Entry<Key, T> entry : values.entrySet()) {
      key.resize(0);
      key.append(entry.getKey().bytes, 0, entry.getKey().length);
      visitor.visit(key, entry.getValue());
    }
    values.clear();
    footprint = 0;
  }
}
