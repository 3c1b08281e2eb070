package dev.trefoil.connectors.files.io;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.support.LocalPaths;
import dev.trefoil.connectors.support.StagingFolder;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The machine's own files. Beam's local file system neither syncs nor locks, so this goes past it.
 */
public final class LocalFileSystem implements FileSystem {
  @Override
  public List<ByteSource> match(FilePath pattern) throws IOException {
    Path literal = Path.of(pattern.resolved());
    if (LocalPaths.isFolder(literal)) {
      throw new FileUseException(
          "it is a folder; to read the files in it, write "
              + Path.of(pattern.written()).resolve("*"));
    }
    List<String> names =
        LocalPaths.exists(literal)
            ? List.of(pattern.written())
            : Glob.expand(Path.of(pattern.folder()), pattern.written());
    List<ByteSource> files = new ArrayList<>();
    for (String name : names) {
      files.add(new LocalFile(Path.of(new FilePath(pattern.folder(), name).resolved()), name));
    }
    return files;
  }

  @Override
  public Optional<ByteSource> find(String path) throws IOException {
    return LocalPaths.exists(Path.of(path))
        ? Optional.of(new LocalFile(Path.of(path), path))
        : Optional.empty();
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return new java.io.FileOutputStream(path);
  }

  /** From file to file, the bytes do not pass through the JVM. */
  @Override
  public void copy(String path, long offset, long length, OutputStream out) throws IOException {
    if (!(out instanceof java.io.FileOutputStream file)) {
      FileSystem.super.copy(path, offset, length, out);
      return;
    }
    try (FileChannel in = FileChannel.open(Path.of(path))) {
      for (long done = 0; done < length; ) {
        long copied = in.transferTo(offset + done, length - done, file.getChannel());
        if (copied == 0) {
          throw new IOException(path + " is shorter than when it was written");
        }
        done += copied;
      }
    }
  }

  @Override
  public void prepare(String staged, String target) throws IOException {
    try (FileChannel file = FileChannel.open(Path.of(staged), StandardOpenOption.WRITE)) {
      file.force(true);
    }
    LocalPaths.inheritAccess(Path.of(target), Path.of(staged));
  }

  @Override
  public void publish(String staged, String target) throws IOException {
    Path place = Path.of(target);
    Path file = Path.of(staged);
    try {
      Files.move(file, place, StandardCopyOption.ATOMIC_MOVE);
    } catch (NoSuchFileException e) {
      // Only a rename takes a file out of its staging folder and leaves the folder.
      if (LocalPaths.exists(file) || !LocalPaths.isFolder(requireNonNull(file.getParent()))) {
        throw e;
      }
    }
    // Only where a folder can be opened can the new name be made durable too.
    if (place.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel folder = FileChannel.open(requireNonNull(place.getParent()))) {
        folder.force(true);
      }
    }
  }

  @Override
  public Closeable claim(String folder) throws IOException {
    return StagingFolder.claim(Path.of(folder));
  }

  @Override
  public Optional<Closeable> takeOver(String folder) throws IOException {
    return StagingFolder.takeOver(Path.of(folder));
  }

  @Override
  public List<String> list(String folder, String prefix) throws IOException {
    if (!LocalPaths.isFolder(Path.of(folder))) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(Path.of(folder))) {
      return children
          .map(child -> String.valueOf(child.getFileName()))
          .filter(name -> name.startsWith(prefix))
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  @Override
  public void clear(String folder, Predicate<String> names) throws IOException {
    StagingFolder.clear(Path.of(folder), names);
  }

  /** It has every path without a scheme, unless another file system is mounted there. */
  @Override
  public boolean isFallback() {
    return true;
  }

  @Override
  public boolean accepts(String path) {
    return !FileSystem.isRemote(path);
  }
}
