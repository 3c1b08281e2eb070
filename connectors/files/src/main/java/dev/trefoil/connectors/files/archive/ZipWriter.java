package dev.trefoil.connectors.files.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.lang.runtime.Display;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a zip archive, one entry after another. The same content gives the same bytes. */
public final class ZipWriter implements Closeable {
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 12, 0);

  private final ZipOutputStream zip;
  private final Set<String> written = new HashSet<>();

  /** {@link #close} ends the archive and closes {@code out}. */
  public ZipWriter(OutputStream out) {
    zip = new ZipOutputStream(new BufferedOutputStream(out, 64 * 1024), UTF_8);
  }

  /**
   * Starts an entry, which ends when the next one starts. Closing its stream is optional.
   *
   * @throws IOException also if the name was written already, or would lead a program that unpacks
   *     the archive out of its folder
   */
  public OutputStream entry(String name) throws IOException {
    String path = EntryNames.normalize(name.replace('\\', '/'));
    if (path.isEmpty() || path.endsWith("/") || ("/" + path + "/").contains("/../")) {
      throw new FileUseException(
          Display.quoted(name) + " cannot be the name of a file in an archive");
    }
    if (!written.add(path)) {
      throw new FileUseException("the entry " + Display.quoted(name) + " is written twice");
    }
    ZipEntry entry = new ZipEntry(path);
    entry.setTimeLocal(FIXED_TIME);
    zip.putNextEntry(entry);
    int number = written.size();
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        if (written.size() != number) {
          throw new IllegalStateException("the entry " + path + " has ended");
        }
        zip.write(bytes, from, length);
      }
    };
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
