package dev.trefoil.connectors.api;

import dev.trefoil.connectors.support.BlockStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What a run needs of a file system. Paths are resolved ones. */
public interface FileSystem {
  static boolean isRemote(String path) {
    int mark = path.indexOf("://");
    return mark > 1 && path.substring(0, mark).matches("[A-Za-z][-+.\\w]*");
  }

  static FileSystem of(String path) {
    return FileSystemRegistry.of(path);
  }

  /** Whether a path is one of its own. */
  boolean accepts(String path);

  /**
   * The files that a path or a pattern stands for, in name order, named as the pipeline spells
   * them.
   */
  List<ByteSource> match(FilePath pattern) throws IOException;

  Optional<ByteSource> find(String path) throws IOException;

  OutputStream create(String path) throws IOException;

  /** Part of a file, all of which must be there. */
  default InputStream open(String path, long offset, long length) throws IOException {
    InputStream in = find(path).orElseThrow(() -> new NoSuchFileException(path)).open(offset);
    return new BlockStream() {
      private long left = length;

      @Override
      protected int readBlock(byte[] target, int from, int wanted) throws IOException {
        if (left == 0) {
          return -1;
        }
        int read = in.read(target, from, (int) Math.min(left, wanted));
        if (read < 0) {
          throw new IOException(path + " is shorter than when it was written");
        }
        left -= read;
        return read;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  /** Copies part of a file to a stream. */
  default void copy(String path, long offset, long length, OutputStream out) throws IOException {
    try (InputStream in = open(path, offset, length)) {
      byte[] buffer = new byte[(int) Math.min(length + 1, 1 << 18)];
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        out.write(buffer, 0, read);
      }
    }
  }

  /** Makes a staged file durable and fit to replace the target. */
  void prepare(String staged, String target) throws IOException;

  /** Puts a prepared file in the target's place, in one step. */
  void publish(String staged, String target) throws IOException;

  /** Makes a folder that belongs to this run until it is closed, and is then removed. */
  Closeable claim(String folder) throws IOException;

  /** Removes the files of a folder whose names match, and the folder if none is left. */
  void clear(String folder, Predicate<String> names) throws IOException;
}
