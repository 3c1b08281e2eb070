package dev.trefoil.connectors.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.archive.Archives;
import dev.trefoil.connectors.files.io.LocalFile;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.source.Suggestions;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The entries of one version of an archive: a zip's in stored order, a tar's in name order. */
final class ArchiveListing implements Closeable {
  private final String name;
  private final FileStamp stamp;
  private final Map<String, ByteSource> sources = new LinkedHashMap<>();
  private final Map<String, ZipArchiveEntry> stored = new LinkedHashMap<>();
  private final @Nullable ZipFile zip;

  ArchiveListing(Path path, String name) throws IOException {
    this.name = name;
    stamp = FileStamp.of(path);
    for (ByteSource entry : Archives.expand(new LocalFile(path, name), "**")) {
      sources.put(entry.name().substring(name.length() + "!/".length()), entry);
    }
    zip = isZip(path) ? ZipFile.builder().setPath(path).get() : null;
    if (zip != null) {
      Collections.list(zip.getEntries()).forEach(each -> stored.put(normalize(nameOf(each)), each));
    }
  }

  private static boolean isZip(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] head = in.readNBytes(3);
      return head.length == 3 && head[0] == 'P' && head[1] == 'K' && head[2] < ' ';
    }
  }

  /** A name that is not marked as UTF-8 often is, and is otherwise in the code page of MS-DOS. */
  static String nameOf(ZipArchiveEntry entry) {
    if (entry.getNameSource() != ZipArchiveEntry.NameSource.NAME) {
      return entry.getName();
    }
    byte[] raw = entry.getRawName();
    Charset charset = Utf8.isValid(raw, 0, raw.length) ? UTF_8 : Charset.forName("IBM437");
    return new String(raw, charset).replace('\\', '/');
  }

  /** Without a leading {@code /} or {@code ./}. */
  static String normalize(String entry) {
    int start = 0;
    while (entry.startsWith("/", start) || entry.startsWith("./", start)) {
      start++;
    }
    return entry.substring(start);
  }

  FileStamp stamp() {
    return stamp;
  }

  ZipFile zip() throws InputException {
    if (zip == null) {
      throw new InputException(name, "only a zip archive can be pushed to");
    }
    return zip;
  }

  List<String> names() {
    Set<String> names = new LinkedHashSet<>(stored.keySet());
    names.retainAll(sources.keySet());
    names.addAll(sources.keySet());
    return List.copyOf(names);
  }

  boolean has(String entry) {
    return sources.containsKey(entry);
  }

  /** An entry's content, decompressed if it is a compressed file itself. */
  ByteSource plain(String entry) throws InputException {
    ByteSource source = sources.get(entry);
    if (source == null) {
      String hint = Suggestions.didYouMean(entry, sources.keySet());
      throw new InputException(
          name, "there is no entry " + Display.quoted(entry) + (hint.isEmpty() ? "" : "; " + hint));
    }
    return source;
  }

  FileStamp stampOf(String entry) throws IOException {
    ByteSource source = plain(entry);
    ZipArchiveEntry known = stored.get(entry);
    return known == null
        ? new FileStamp(null, stamp.modified(), source.size())
        : new FileStamp(null, FileTime.fromMillis(known.getTime()), known.getSize());
  }

  /** An entry's bytes as they were pushed. The stream is valid until the listing is closed. */
  InputStream exact(String entry) throws IOException {
    ByteSource source = plain(entry);
    ZipArchiveEntry known = stored.get(entry);
    if (known == null) {
      return source.open(0);
    }
    return new CheckedInputStream(zip().getInputStream(known), new CRC32()) {
      @Override
      public int read(byte[] target, int from, int length) throws IOException {
        int count = super.read(target, from, length);
        if (count < 0 && getChecksum().getValue() != known.getCrc()) {
          throw new InputException(
              source.name(), "the zip entry is corrupt: its checksum is wrong");
        }
        return count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    if (zip != null) {
      zip.close();
    }
  }
}
