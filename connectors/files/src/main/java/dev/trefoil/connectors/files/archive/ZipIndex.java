package dev.trefoil.connectors.files.archive;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Lists a zip archive from its central directory. */
final class ZipIndex {
  private static final int END_SIGNATURE = 0x06054b50;
  private static final int END_SIZE = 22;
  private static final int ZIP64_END_SIGNATURE = 0x06064b50;
  private static final int ZIP64_END_SIZE = 56;
  private static final int ZIP64_LOCATOR_SIZE = 20;
  private static final int LONGEST_COMMENT = 0xffff;

  private ZipIndex() {}

  static List<ByteSource> list(ByteSource zip, @Nullable String glob) throws IOException {
    Predicate<String> selector = EntryNames.selector(glob);
    Map<String, ByteSource> selected = new TreeMap<>();
    for (ZipMember member : members(zip)) {
      String name = EntryNames.normalize(member.path());
      if (selector.test(name)) {
        member.checkReadable();
        boolean packed = Compression.ofName(name) != Compression.NONE;
        if (selected.put(name, new DecompressedSource(member, packed)) != null) {
          throw new InputException(member.name(), "the archive has two entries of this name");
        }
      }
    }
    if (glob == null
        && (selected.containsKey("[Content_Types].xml")
            || (selected.containsKey("mimetype") && selected.containsKey("content.xml")))) {
      throw new InputException(
          zip.name(), "the file is a workbook or another office document; save it as CSV");
    }
    return List.copyOf(selected.values());
  }

  /** Every entry as it is stored, folders too. */
  static List<ZipMember> members(ByteSource source) throws IOException {
    ByteSource zip = source;
    if (!source.seekable()) {
      try (InputStream in = source.open(0)) {
        zip =
            new SequentialArchiveCache(
                source, UUID.randomUUID(), in.transferTo(OutputStream.nullOutputStream()));
      }
    }
    ByteBuffer tail = tail(zip);
    ReadFaults faults = new ReadFaults(zip.name(), "zip archive");
    try (SourceChannel channel = new SourceChannel(zip, faults)) {
      try {
        return read(zip, channel, declaredCount(tail));
      } catch (IOException | RuntimeException e) {
        throw faults.explain(e);
      }
    }
  }

  private static List<ZipMember> read(ByteSource zip, SourceChannel channel, int declared)
      throws IOException {
    List<ZipMember> members = new ArrayList<>();
    try (ZipFile file = ZipFile.builder().setSeekableByteChannel(channel).get()) {
      for (ZipArchiveEntry entry : Collections.list(file.getEntries())) {
        String path =
            entry.getNameSource() == ZipArchiveEntry.NameSource.NAME
                ? EntryNames.decode(entry.getRawName()).replace('\\', '/')
                : entry.getName();
        String name = EntryNames.qualified(zip, EntryNames.normalize(path));
        members.add(
            new ZipMember(
                new ArchiveRange(zip, name, entry.getDataOffset(), entry.getCompressedSize()),
                path,
                entry.getMethod(),
                entry.getGeneralPurposeBit().usesEncryption(),
                entry.getSize(),
                entry.getCrc()));
      }
      // The library ends its list at a damaged entry, and takes an inner zip's for that of a cut
      // one.
      if ((members.size() & 0xffff) != declared || file.getFirstLocalFileHeaderOffset() > 0) {
        throw new IOException("its list of entries is damaged");
      }
    }
    return members;
  }

  /** The number of entries that the archive's last record gives, in sixteen bits. */
  private static int declaredCount(ByteBuffer tail) throws IOException {
    int end = endRecord(tail);
    int zip64 = end - ZIP64_LOCATOR_SIZE - ZIP64_END_SIZE;
    boolean large = zip64 >= 0 && tail.getInt(zip64) == ZIP64_END_SIGNATURE;
    return Short.toUnsignedInt(tail.getShort(large ? zip64 + 32 : end + 10));
  }

  /** The archive's own comment, whose encoding nothing states. */
  static byte[] comment(ByteSource zip) throws IOException {
    ByteBuffer tail = tail(zip);
    int start = endRecord(tail) + END_SIZE;
    int length = Short.toUnsignedInt(tail.getShort(start - Short.BYTES));
    byte[] comment = new byte[Math.min(length, tail.limit() - start)];
    tail.get(start, comment);
    return comment;
  }

  private static ByteBuffer tail(ByteSource zip) throws IOException {
    int longest = ZIP64_END_SIZE + ZIP64_LOCATOR_SIZE + END_SIZE + LONGEST_COMMENT;
    try (InputStream in = zip.open(Math.max(0, zip.size() - longest))) {
      return ByteBuffer.wrap(in.readNBytes(longest)).order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  private static int endRecord(ByteBuffer tail) throws IOException {
    for (int at = tail.limit() - END_SIZE; at >= 0; at--) {
      if (tail.getInt(at) == END_SIGNATURE) {
        return at;
      }
    }
    throw new IOException("the list of entries at its end is missing");
  }
}
