package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.shuffle.KeySample.SampledKey;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The bytes in which runs, pieces and samples pass between workers. They last for one job, and so
 * have no version. A reader takes no byte past the end of its value.
 */
public final class ShuffleCodec {
  private static final int COPY_SIZE = 1 << 16;
  private static final int MAX_CACHED_TYPES = 1024;

  /**
   * A dictionary tells types apart by identity. Without this, a merge of a thousand pieces would
   * list each type a thousand times.
   */
  private static final Map<ByteBuffer, RecordType> TYPES = new ConcurrentHashMap<>();

  private ShuffleCodec() {}

  public static void writeRun(SortedRun run, OutputStream out) throws IOException {
    ByteSink head = new ByteSink(64);
    writeOrigin(run.origin, head);
    writeFiles(run.dictionary.files(), head);
    ByteArrays.appendVarint(head, run.dictionary.types().size());
    for (RecordType type : run.dictionary.types()) {
      writeBytes(serialize(type), head);
    }
    ByteArrays.appendVarint(head, run.index.size());
    run.index.forEach(key -> writeKey(key, head));
    ByteArrays.appendVarint(head, run.largestEntry());
    ByteArrays.appendVarint(head, run.bytes());
    out.write(head.array(), 0, head.size());
    byte[] buffer = new byte[Math.min(COPY_SIZE, run.bytes())];
    for (int done = 0; done < run.bytes(); ) {
      int count = Math.min(buffer.length, run.bytes() - done);
      run.block.read(done, buffer, 0, count);
      out.write(buffer, 0, count);
      done += count;
    }
  }

  public static SortedRun readRun(InputStream in) throws IOException {
    RunOrigin origin = readOrigin(in);
    List<String> files = readFiles(in);
    List<RecordType> types = new ArrayList<>();
    for (int left = readInt(in); left > 0; left--) {
      types.add(deserialize(readBytes(in)));
    }
    List<IndexedKey> index = new ArrayList<>();
    for (int left = readInt(in); left > 0; left--) {
      index.add(readKey(in));
    }
    int largestEntry = readInt(in);
    byte[] entries = readBytes(in);
    return new SortedRun(
        origin,
        new EntryBlock.InMemory(entries, 0, entries.length),
        new PayloadDictionary(files, types),
        index,
        largestEntry);
  }

  public static void writeSample(KeySample sample, OutputStream out) throws IOException {
    ByteSink bytes = new ByteSink(1 << 10);
    ByteArrays.appendVarint(bytes, sample.size());
    for (SampledKey key : sample.keys) {
      writeKey(key.key(), bytes);
      writeOrigin(key.origin(), bytes);
      ByteArrays.appendVarint(bytes, key.weight());
    }
    out.write(bytes.array(), 0, bytes.size());
  }

  public static KeySample readSample(InputStream in) throws IOException {
    List<SampledKey> keys = new ArrayList<>();
    for (int left = readInt(in); left > 0; left--) {
      keys.add(new SampledKey(readKey(in), readOrigin(in), readLong(in)));
    }
    return new KeySample(keys);
  }

  private static void writeOrigin(RunOrigin origin, ByteSink out) {
    ByteArrays.appendVarint(out, origin.input());
    ByteArrays.appendVarint(out, origin.rank());
    ByteArrays.appendVarint(out, origin.unit());
    ByteArrays.appendVarint(out, origin.run());
  }

  private static RunOrigin readOrigin(InputStream in) throws IOException {
    return new RunOrigin(readInt(in), readInt(in), readLong(in), readInt(in));
  }

  private static void writeKey(IndexedKey key, ByteSink out) {
    writeBytes(key.key, out);
    ByteArrays.appendVarint(out, key.offset);
  }

  private static IndexedKey readKey(InputStream in) throws IOException {
    byte[] key = readBytes(in);
    return new IndexedKey(key, 0, key.length, readInt(in));
  }

  /** A run may come from a thousand files of one folder, so a name omits the last one's prefix. */
  private static void writeFiles(List<String> files, ByteSink out) {
    ByteArrays.appendVarint(out, files.size());
    String previous = "";
    for (String file : files) {
      int shared = 0;
      while (shared < Math.min(previous.length(), file.length())
          && previous.charAt(shared) == file.charAt(shared)) {
        shared++;
      }
      ByteArrays.appendVarint(out, shared);
      ByteArrays.appendVarint(out, (long) file.length() - shared);
      file.chars().skip(shared).forEach(character -> ByteArrays.appendVarint(out, character));
      previous = file;
    }
  }

  private static List<String> readFiles(InputStream in) throws IOException {
    List<String> files = new ArrayList<>();
    StringBuilder name = new StringBuilder();
    for (int left = readInt(in); left > 0; left--) {
      name.setLength(readInt(in));
      for (int characters = readInt(in); characters > 0; characters--) {
        name.append((char) readInt(in));
      }
      files.add(name.toString());
    }
    return files;
  }

  /** Only a record within a record has its type listed, and types have no other encoding. */
  private static byte[] serialize(RecordType type) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(type);
    }
    return bytes.toByteArray();
  }

  private static RecordType deserialize(byte[] bytes) throws IOException {
    RecordType known = TYPES.get(ByteBuffer.wrap(bytes));
    if (known != null) {
      return known;
    }
    if (TYPES.size() >= MAX_CACHED_TYPES) {
      TYPES.clear();
    }
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      RecordType type = (RecordType) in.readObject();
      TYPES.put(ByteBuffer.wrap(bytes), type);
      return type;
    } catch (ClassNotFoundException e) {
      throw new IOException("the workers do not all have the same version of Trefoil", e);
    }
  }

  private static void writeBytes(byte[] bytes, ByteSink out) {
    ByteArrays.appendVarint(out, bytes.length);
    out.append(bytes);
  }

  private static byte[] readBytes(InputStream in) throws IOException {
    byte[] bytes = new byte[readInt(in)];
    new DataInputStream(in).readFully(bytes);
    return bytes;
  }

  private static int readInt(InputStream in) throws IOException {
    return (int) readLong(in);
  }

  private static long readLong(InputStream in) throws IOException {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException("shuffled data is cut short");
      }
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
  }
}
