package dev.trefoil.connectors.files.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.support.BlockStream;
import dev.trefoil.lang.bytes.Utf8;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** Lists a tar archive in one pass, which also proves that all of it is there. */
final class TarIndex {
  private static final int BLOCK_SIZE = 512;

  /** Where an entry's bytes are, or else why they cannot be read. */
  private record Place(long start, long size, boolean compressed, @Nullable String refusal) {}

  /** Of entries with one name the last counts, as it does when the archive is unpacked. */
  private final Map<String, Place> places = new TreeMap<>();

  private long position;

  private TarIndex() {}

  static List<ByteSource> list(ByteSource tar, Predicate<String> selector) throws IOException {
    TarIndex folder = new TarIndex();
    ReadFaults faults = new ReadFaults(tar.name(), "tar archive");
    try (InputStream in = new BufferedInputStream(faults.watched(tar.open(0)), 64 * 1024)) {
      try {
        folder.index(folder.counted(in));
      } catch (IOException | RuntimeException e) {
        throw faults.explain(e);
      }
    }
    ByteSource bytes =
        tar.seekable() ? tar : new SequentialArchiveCache(tar, UUID.randomUUID(), folder.position);
    List<ByteSource> entries = new ArrayList<>();
    for (Map.Entry<String, Place> entry : folder.places.entrySet()) {
      if (selector.test(entry.getKey())) {
        String name = EntryNames.qualified(tar, entry.getKey());
        Place place = entry.getValue();
        if (place.refusal != null) {
          throw new InputException(name, place.refusal + "; name the other entries after !/");
        }
        ByteSource slice = new ArchiveRange(bytes, name, place.start, place.size);
        entries.add(place.compressed ? new DecompressedSource(slice, true) : slice);
      }
    }
    return entries;
  }

  private InputStream counted(InputStream in) {
    return new BlockStream() {
      @Override
      protected int readBlock(byte[] target, int from, int length) throws IOException {
        int read = in.read(target, from, length);
        position += Math.max(0, read);
        return read;
      }
    };
  }

  private void index(InputStream in) throws IOException {
    // Latin-1 keeps the bytes of names, so that their encoding can be decided for each.
    TarArchiveInputStream entries = new TarArchiveInputStream(in, BLOCK_SIZE, "ISO-8859-1");
    long end = 0;
    for (TarArchiveEntry entry = entries.getNextEntry();
        entry != null;
        entry = entries.getNextEntry()) {
      if (!entry.isCheckSumOK()) {
        throw new IOException("a header has the wrong checksum");
      }
      end = position + (entry.getSize() + BLOCK_SIZE - 1) / BLOCK_SIZE * BLOCK_SIZE;
      if (!entry.isDirectory()) {
        places.put(name(entry.getName()), place(entry, entries));
      }
    }
    if (position < end + BLOCK_SIZE) {
      throw new IOException("it lacks the mark of its end");
    }
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next != 0) {
        throw new IOException("other data follows the mark of its end");
      }
    }
  }

  private Place place(TarArchiveEntry entry, InputStream content) throws IOException {
    Place linked = entry.isLink() ? places.get(name(entry.getLinkName())) : null;
    if (linked != null) {
      return linked;
    }
    if (entry.isLink() || entry.isSymbolicLink()) {
      return new Place(0, 0, false, "the entry is a link, and links are not followed");
    }
    if (entry.isSparse()) {
      return new Place(0, 0, false, "the entry is a sparse file, which cannot be read");
    }
    long start = position;
    byte[] head = content.readNBytes(Compression.SIGNATURE_SIZE);
    return new Place(start, entry.getSize(), Compression.ofContent(head) != Compression.NONE, null);
  }

  /** A name from an extended header is decoded already, and then seldom looks like UTF-8 bytes. */
  private static String name(String stored) {
    byte[] raw = stored.getBytes(StandardCharsets.ISO_8859_1);
    boolean bytes = stored.chars().allMatch(c -> c <= 0xff) && Utf8.isValid(raw, 0, raw.length);
    return EntryNames.normalize(bytes ? new String(raw, UTF_8) : stored);
  }
}
