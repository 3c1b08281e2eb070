package dev.trefoil.connectors.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.files.csv.CsvInput;
import dev.trefoil.connectors.files.csv.CsvOptions;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Chunk;
import dev.trefoil.connectors.files.io.ChunkScan;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.MemoryFile;
import dev.trefoil.connectors.support.BlockStream;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files in memory, and short ways to read and write them. */
public final class Fixtures {
  private Fixtures() {}

  /** What a reader gave for one record. A bad record has no values. */
  public record Row(long line, String raw, @Nullable String problem, List<Object> values) {}

  public static ByteSource file(byte[] bytes) {
    return new MemoryFile(bytes, "in.csv");
  }

  public static ByteSource file(String text) {
    return file(text.getBytes(UTF_8));
  }

  public static LineFile csv(ByteSource file, CsvOptions options) throws IOException {
    return new CsvInput(options).open(file, null, Settings.DEFAULT);
  }

  public static RecordType schema(Field... fields) {
    return new RecordType("Test", List.of(fields));
  }

  public static RecordType strings(String... names) {
    return schema(
        Stream.of(names).map(name -> Field.of(name, Primitive.STRING)).toArray(Field[]::new));
  }

  public static CtlRecord record(RecordType type, @Nullable Object... values) {
    CtlRecord record = new CtlRecord(type);
    for (int i = 0; i < values.length; i++) {
      record.set(i, values[i]);
    }
    return record;
  }

  public static List<Object> values(CtlRecord record) {
    return IntStream.range(0, record.type().size()).mapToObj(record::get).toList();
  }

  public static List<Row> read(String text, RecordType schema) throws IOException {
    return read(file(text), CsvOptions.DEFAULT, schema);
  }

  public static List<Row> read(ByteSource file, CsvOptions options, RecordType schema)
      throws IOException {
    LineFile layout = new CsvInput(options).open(file, schema, Settings.DEFAULT);
    return read(layout, List.of(layout.whole()), schema);
  }

  public static List<Row> read(LineFile layout, List<ByteRange> splits, RecordType schema)
      throws IOException {
    return read(layout, splits, schema, false);
  }

  private static List<Row> read(
      LineFile layout, List<ByteRange> splits, RecordType schema, boolean inferred)
      throws IOException {
    List<Row> rows = new ArrayList<>();
    for (ByteRange split : splits) {
      try (RecordReader reader = layout.reader(split, schema, inferred, Settings.DEFAULT)) {
        while (reader.next()) {
          List<Object> values = reader.problem() == null ? values(reader.record()) : List.of();
          rows.add(new Row(reader.locationNumber(), reader.rawText(), reader.problem(), values));
        }
      }
    }
    return rows;
  }

  public static List<Row> read(InputFormat format, ByteSource file, RecordType schema)
      throws IOException {
    LineFile input = (LineFile) format.open(file, schema, Settings.DEFAULT);
    return read(input, List.of(input.whole()), schema);
  }

  /** Reads with the schema that the file itself gives. */
  public static List<Row> readInferred(LineFile input) throws IOException {
    return read(input, List.of(input.whole()), input.inferSchema(), true);
  }

  /** Scans the chunks from the last to the first, and lets all that workers need travel. */
  public static List<Row> readInChunks(LineFile original, long chunkSize, RecordType schema)
      throws IOException {
    LineFile input = travel(original, LineFile.class);
    List<ChunkScan> scans = new ArrayList<>();
    for (Chunk chunk : input.chunks(chunkSize)) {
      scans.add(0, input.scan(chunk));
    }
    return read(input, scans.isEmpty() ? List.of(input.whole()) : input.splits(scans), schema);
  }

  public static <T> T travel(T value, Class<T> type) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  public static byte[] bytes(ByteSource file) throws IOException {
    try (InputStream in = file.open(0)) {
      return in.readAllBytes();
    }
  }

  /** A file like standard input: its size is unknown, and its bytes come a few at a time. */
  public static ByteSource piped(ByteSource file) {
    return new Piped(file);
  }

  private record Piped(ByteSource file) implements ByteSource {
    @Override
    public String name() {
      return file.name();
    }

    @Override
    public long size() {
      return 0;
    }

    @Override
    public boolean seekable() {
      return false;
    }

    @Override
    public InputStream open(long offset) throws IOException {
      InputStream in = file.open(offset);
      return new BlockStream() {
        @Override
        protected int readBlock(byte[] target, int from, int length) throws IOException {
          return in.read(target, from, Math.min(length, 7));
        }
      };
    }
  }

  public static String write(OutputFormat format, CtlRecord... records) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(format.header());
    RecordEncoder encoder = format.encoder(out);
    for (CtlRecord record : records) {
      encoder.write(record);
    }
    encoder.flush();
    out.write(format.footer());
    return out.toString(UTF_8);
  }
}
