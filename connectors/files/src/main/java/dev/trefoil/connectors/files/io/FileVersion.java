package dev.trefoil.connectors.files.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * What tells one content of a local file from another, without reading it.
 *
 * @param observer the JVM that looked. Another machine may number the same file differently.
 * @param key the device and the inode, where the system has them
 * @param changed the last change of any kind, which unlike {@code modified} cannot be set back
 * @param status the mode, owner and links, a change of which also moves {@code changed}
 */
record FileVersion(
    UUID observer, String key, long size, long modified, long changed, List<Object> status)
    implements Serializable {
  private static final UUID THIS_JVM =
      new UUID(
          ProcessHandle.current().pid(),
          java.util.concurrent.ThreadLocalRandom.current().nextLong());

  static FileVersion of(Path file) throws IOException {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    Map<String, Object> found =
        Files.readAttributes(
            file,
            unix
                ? "unix:fileKey,size,lastModifiedTime,ctime,mode,uid,gid,nlink"
                : "fileKey,size,lastModifiedTime");
    return new FileVersion(
        THIS_JVM,
        String.valueOf(found.get("fileKey")),
        (Long) requireNonNull(found.get("size")),
        ((FileTime) requireNonNull(found.get("lastModifiedTime"))).toMillis(),
        found.get("ctime") instanceof FileTime time
            ? time.to(java.util.concurrent.TimeUnit.NANOSECONDS)
            : 0,
        Stream.of("mode", "uid", "gid", "nlink").map(found::get).filter(Objects::nonNull).toList());
  }

  boolean isFromHere() {
    return observer.equals(THIS_JVM);
  }

  /** Whether the name has passed to another file. */
  boolean isReplacedBy(FileVersion now) {
    return observer.equals(now.observer) && !key.equals(now.key);
  }

  /** What has happened to the file since, if anything, as in "was replaced". */
  Optional<String> changeTo(FileVersion now) {
    if (isReplacedBy(now)) {
      return Optional.of("was replaced");
    }
    if (now.size < size) {
      return Optional.of("became shorter");
    }
    boolean touched =
        observer.equals(now.observer) && changed != now.changed && status.equals(now.status);
    return touched || now.size != size || now.modified != modified
        ? Optional.of("was changed")
        : Optional.empty();
  }
}
