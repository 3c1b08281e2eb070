package dev.trefoil.integration;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.FileUseException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A read-only file system of CSV files that are made up as they are read: {@code
 * generated://COUNT/*}.
 */
public final class GeneratedFiles implements FileSystem {
  static final long FILE_SIZE = 10_000_000;

  /** The names of the files that have been opened, once for each time. */
  static final List<String> OPENED = Collections.synchronizedList(new ArrayList<>());

  private static final String SCHEME = "generated://";

  /** The header and every row have ten bytes. */
  private record GeneratedFile(String name) implements ByteSource {
    @Override
    public long size() {
      return FILE_SIZE;
    }

    @Override
    public InputStream open(long offset) {
      OPENED.add(name);
      return new InputStream() {
        private long position = offset;

        @Override
        public int read() {
          return position == FILE_SIZE
              ? -1
              : (position < 10 ? "item,left\n" : "washer,12\n").charAt((int) (position++ % 10));
        }
      };
    }
  }

  @Override
  public boolean accepts(String path) {
    return path.startsWith(SCHEME);
  }

  @Override
  public List<ByteSource> match(FilePath pattern) {
    int count = Integer.parseInt(pattern.written().replaceAll("\\D", ""));
    return IntStream.range(0, count)
        .<ByteSource>mapToObj(i -> new GeneratedFile(SCHEME + i + ".csv"))
        .toList();
  }

  @Override
  public Optional<ByteSource> find(String path) {
    return Optional.empty();
  }

  @Override
  public List<String> list(String folder, String prefix) throws IOException {
    throw new FileUseException("it is read-only");
  }

  @Override
  public OutputStream create(String path) throws IOException {
    throw new FileUseException("it is read-only");
  }

  @Override
  public void prepare(String staged, String target) throws IOException {
    throw new FileUseException("it is read-only");
  }

  @Override
  public void publish(String staged, String target) throws IOException {
    throw new FileUseException("it is read-only");
  }

  @Override
  public Closeable claim(String folder) throws IOException {
    throw new FileUseException("it is read-only");
  }

  @Override
  public void clear(String folder, Predicate<String> names) throws IOException {
    throw new FileUseException("it is read-only");
  }
}
