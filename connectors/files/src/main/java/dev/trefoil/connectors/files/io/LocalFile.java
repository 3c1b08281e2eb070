package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.support.BlockStream;
import dev.trefoil.lang.source.IoFailures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One version of a file of this machine: the one that is there when this is made. Its streams give
 * bytes of that version only, or fail.
 */
public final class LocalFile implements ByteSource {
  private static final long serialVersionUID = 2;

  private final String path;
  private final String name;
  private final FileVersion version;

  /** Messages call the file {@code name}. */
  public LocalFile(Path path, String name) throws IOException {
    this.path = path.toAbsolutePath().toString();
    this.name = name;
    this.version = FileVersion.of(path);
  }

  public Path path() {
    return Path.of(path);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() {
    return version.size();
  }

  @Override
  public InputStream open(long offset) throws IOException {
    try {
      SeekableByteChannel channel = Files.newByteChannel(path());
      try {
        FileVersion opened = FileVersion.of(path());
        requireSame(version, opened);
        return new Unchanged(Channels.newInputStream(channel.position(offset)), opened);
      } catch (IOException e) {
        channel.close();
        throw e;
      }
    } catch (NoSuchFileException e) {
      throw version.isFromHere()
          ? InputException.changed(name, "was deleted")
          : new InputException(
              name,
              "there is no such file on this worker; it was deleted, or the workers cannot see it at "
                  + path);
    } catch (InputException e) {
      throw e;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private void requireSame(FileVersion before, FileVersion now) throws InputException {
    Optional<String> change = before.changeTo(now);
    if (change.isPresent()) {
      throw InputException.changed(name, change.get());
    }
  }

  private IOException unreadable(IOException cause) {
    return SystemFailure.isBehind(cause)
        ? new SystemFailure("cannot read " + name + ": " + IoFailures.reason(cause), cause)
        : cause;
  }

  /** Looks at the file after each read, so that no byte of a later version is handed on. */
  private final class Unchanged extends BlockStream {
    private final InputStream in;
    private final FileVersion opened;

    Unchanged(InputStream in, FileVersion opened) {
      this.in = in;
      this.opened = opened;
    }

    @Override
    protected int readBlock(byte[] target, int from, int length) throws IOException {
      int read;
      FileVersion now;
      try {
        read = in.read(target, from, length);
        now = current();
      } catch (IOException e) {
        throw unreadable(e);
      }
      requireSame(opened, now);
      return read;
    }

    /** An open file that has lost its name keeps its content. */
    private FileVersion current() throws IOException {
      try {
        FileVersion now = FileVersion.of(path());
        return opened.isReplacedBy(now) ? opened : now;
      } catch (NoSuchFileException deleted) {
        return opened;
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
