package dev.trefoil.connectors.files.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trefoil.connectors.api.ByteSource;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Adds entries to a zip archive without unpacking any, and keeps all else that the archive says.
 */
public final class ZipMerge {
  /** An entry's bytes, and what the archive's directory says about it. */
  private record Stored(ZipMember member, ZipArchiveEntry listed) {
    String key() {
      return EntryNames.normalize(member.path());
    }
  }

  private ZipMerge() {}

  /**
   * Writes the old entries, each replaced by a new one of its name, and then the other new ones. It
   * closes the stream.
   *
   * @param oldZip null if there is none
   * @throws InputException if the old archive is damaged, or an entry that stays cannot be read
   */
  public static void write(@Nullable ByteSource oldZip, ByteSource newZip, OutputStream result)
      throws IOException {
    List<Stored> old = oldZip == null ? List.of() : list(oldZip);
    Map<String, Stored> added = new LinkedHashMap<>();
    list(newZip).forEach(entry -> added.put(entry.key(), entry));
    Set<String> replaced = Set.copyOf(added.keySet());
    try (Output out = new Output(result, oldZip == null ? new byte[0] : ZipIndex.comment(oldZip))) {
      for (Stored entry : old) {
        Stored replacement = added.remove(entry.key());
        if (replacement != null) {
          out.copy(replacement, entry.listed());
        } else if (!replaced.contains(entry.key())) {
          out.copy(entry, entry.listed());
        }
      }
      for (Stored entry : added.values()) {
        out.copy(entry, entry.listed());
      }
    }
  }

  private static List<Stored> list(ByteSource zip) throws IOException {
    Iterator<ZipMember> members = ZipIndex.members(zip).iterator();
    ReadFaults faults = new ReadFaults(zip.name(), "zip archive");
    try (SourceChannel channel = new SourceChannel(zip, faults);
        ZipFile file = ZipFile.builder().setSeekableByteChannel(channel).get()) {
      return Collections.list(file.getEntries()).stream()
          .map(listed -> new Stored(members.next(), listed))
          .toList();
    } catch (IOException e) {
      throw faults.explain(e);
    }
  }

  /** A copy with its name set anew, since one in an old code page must become UTF-8. */
  private static final class Renamed extends ZipArchiveEntry {
    Renamed(ZipArchiveEntry entry, String name) throws ZipException {
      super(entry);
      setName(name);
      if (getExtraField(UnicodePathExtraField.UPATH_ID) != null) {
        removeExtraField(UnicodePathExtraField.UPATH_ID);
      }
    }
  }

  private static final class Output extends ZipArchiveOutputStream {
    Output(OutputStream out, byte[] comment) {
      super(new BufferedOutputStream(out, 64 * 1024));
      setComment(new String(comment, ISO_8859_1));
    }

    /** As a replaced file keeps its permissions, an entry takes those of its predecessor. */
    void copy(Stored entry, ZipArchiveEntry predecessor) throws IOException {
      entry.member().checkReadable();
      ZipArchiveEntry copy = new Renamed(entry.listed(), entry.member().path());
      if (copy.getUnixMode() == 0
          && predecessor.getUnixMode() != 0
          && !predecessor.isUnixSymlink()) {
        copy.setUnixMode(predecessor.getUnixMode());
      }
      try (InputStream raw = new BufferedInputStream(entry.member().stored().open(0), 64 * 1024)) {
        addRawArchiveEntry(copy, raw);
      }
    }

    /** Only the comment is left to be encoded, and Latin-1 gives its bytes back. */
    @Override
    protected void writeCentralDirectoryEnd() throws IOException {
      setEncoding(ISO_8859_1.name());
      super.writeCentralDirectoryEnd();
    }
  }
}
