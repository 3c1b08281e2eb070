package dev.trefoil.connectors.api;

import dev.trefoil.connectors.support.BlockStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A place for files, such as the local disk or an object store. Paths are resolved ones. It needs
 * neither renames nor locks. A jar names its class in {@code
 * META-INF/services/dev.trefoil.connectors.api.FileSystem}; one instance serves all threads.
 */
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

  /** Whether it is asked only for the paths that no other file system accepts. */
  default boolean isFallback() {
    return false;
  }

  /**
   * The files that a path or a pattern stands for, in name order, named as the pipeline spells
   * them. Patterns are a shell's: {@code *}, {@code ?}, {@code [a-c]} and <code>{a,b}</code> stay
   * within a name and match no leading dot, and {@code **} crosses folders. A name that exists is
   * no pattern.
   */
  List<ByteSource> match(FilePath pattern) throws IOException;

  /** The file at a path, which is never taken for a pattern. */
  Optional<ByteSource> find(String path) throws IOException;

  /** The names of a folder's files and folders that start so, in order; none if it is missing. */
  List<String> list(String folder, String prefix) throws IOException;

  /** A range of a file, all of which must be there. A store should fetch no more than that. */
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

  /** Makes or replaces a file in a folder that the run holds. It is whole once it is closed. */
  OutputStream create(String path) throws IOException;

  /**
   * Takes the new content of a target, which does not change yet. An object store starts an upload
   * to the target, and keeps only its id at {@code staged}.
   *
   * @param staged a new name in a folder that the run holds
   */
  default OutputStream stage(String staged, String target) throws IOException {
    return create(staged);
  }

  /** Makes what was staged and closed durable, and fit to replace the target. */
  void prepare(String staged, String target) throws IOException;

  /**
   * Puts what was prepared in the target's place, durably and in one step: by a rename, or by
   * completing the upload. Asked again, by any process, it changes nothing.
   *
   * @throws NoSuchFileException if the staged content is lost and was never published
   */
  void publish(String staged, String target) throws IOException;

  /**
   * Makes a staging folder, which the run holds until the result is closed. That removes it, unless
   * a job on a cluster or an unfinished commit still needs it. Where dead runs can be told from
   * live ones, it also clears the folders beside it that nothing needs.
   */
  Closeable claim(String folder) throws IOException;

  /**
   * As {@link #claim}, for another run's folder; empty if that run is known to be alive.
   *
   * @throws AccessDeniedException if it is another user's, whose commit note cannot be trusted
   */
  default Optional<Closeable> takeOver(String folder) throws IOException {
    return Optional.of(claim(folder));
  }

  /**
   * Removes the files of a staging folder whose names match, with the uploads that they stand for,
   * and the folder if none is left.
   */
  void clear(String folder, Predicate<String> names) throws IOException;
}
