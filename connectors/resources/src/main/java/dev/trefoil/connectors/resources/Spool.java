package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.support.Staging;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * A staged file that grows. It is open only while a buffer is written, so that a program can push
 * to any number of files. After a failed write it refuses all use, since a part is missing.
 */
final class Spool extends OutputStream {
  private static final int BUFFER_SIZE = 32 * 1024;

  private final Path file;
  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private @Nullable IOException failure;
  private boolean empty = true;

  Spool(Path file) {
    this.file = file;
  }

  boolean isEmpty() {
    return empty;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    if (failure != null) {
      throw failure;
    }
    empty &= length == 0;
    if (buffer.size() + (long) length < BUFFER_SIZE) {
      buffer.write(bytes, from, length);
    } else {
      append(bytes, from, length);
    }
  }

  private void append(byte[] bytes, int from, int length) throws IOException {
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      buffer.writeTo(out);
      buffer.reset();
      for (int at = 0; at < length; at += BUFFER_SIZE) {
        out.write(bytes, from + at, Math.min(BUFFER_SIZE, length - at));
      }
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  /** The file, with all that was written. */
  Path file() throws IOException {
    if (failure != null) {
      throw failure;
    }
    append(new byte[0], 0, 0);
    return file;
  }

  /** Refuses further writes, and leaves the file to whoever has taken it. */
  void end() {
    failure =
        new FileUseException("an earlier close of it failed, or came in the middle of a push");
  }

  void discard() {
    end();
    Staging.discard(file);
  }
}
