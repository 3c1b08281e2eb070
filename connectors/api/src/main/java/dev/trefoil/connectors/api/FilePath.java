package dev.trefoil.connectors.api;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A path as a pipeline gives it.
 *
 * @param folder what it is relative to; empty for the working folder
 */
public record FilePath(String folder, String written) implements Serializable {
  private static final String INTO_ARCHIVE = "!/";

  public boolean isStandardStream() {
    return written.equals("-");
  }

  /** Whether it is standard input or output, a pipe or a device. */
  public boolean isStream() {
    if (isStandardStream() || FileSystem.isRemote(written)) {
      return isStandardStream();
    }
    Path file = Path.of(resolved());
    return Files.exists(file)
        && !Files.isDirectory(file)
        && (!Files.isRegularFile(file) || resolved().startsWith("/dev/std"));
  }

  /** The path in a form that any worker understands. */
  public String resolved() {
    return FileSystem.isRemote(written)
        ? written
        : Path.of(folder).resolve(written).toAbsolutePath().toString();
  }

  /** One spelling for a resolved path, which need not exist, whatever links and dots lead to it. */
  public static String canonical(String resolved) {
    if (FileSystem.isRemote(resolved)) {
      return resolved;
    }
    try {
      return new File(resolved).getCanonicalPath();
    } catch (IOException unreadable) {
      return resolved;
    }
  }

  /** The part before {@code !/}, or else the whole. */
  public FilePath archive() {
    return written.contains(INTO_ARCHIVE)
        ? new FilePath(folder, written.substring(0, written.indexOf(INTO_ARCHIVE)))
        : this;
  }

  /** The part after {@code !/}. */
  public Optional<String> entry() {
    int mark = written.indexOf(INTO_ARCHIVE);
    return mark < 0
        ? Optional.empty()
        : Optional.of(written.substring(mark + INTO_ARCHIVE.length()));
  }

  /** {@code counts.csv.gz} becomes {@code counts-TAG.csv.gz}. */
  public FilePath tagged(String tag) {
    int dot = written.indexOf('.', written.lastIndexOf('/') + 2);
    int at = dot < 0 ? written.length() : dot;
    return new FilePath(folder, written.substring(0, at) + "-" + tag + written.substring(at));
  }

  /** A worker has a working folder of its own. */
  private Object writeReplace() {
    return new FilePath(Path.of(folder).toAbsolutePath().toString(), written);
  }

  @Override
  public String toString() {
    return written;
  }
}
