package dev.trefoil.connectors.files.source;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePart;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.files.archive.Archives;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file or a part of one, at one of the stages between being listed and being read. */
sealed interface FileSplit extends Split {
  /**
   * A file as it is stored, which may turn out to be compressed or an archive.
   *
   * @param entryGlob the wanted entries; null for all
   * @param schema the fields that it must have
   */
  record Listed(
      ByteSource file, @Nullable String entryGlob, long size, FileOpener opener, RecordType schema)
      implements FileSplit {
    /** Each probe reads the file's start again, so it looks for the ends of several parts. */
    private static final int PARTS_PER_PROBE = 16;

    List<FileSplit> expand() throws IOException {
      List<FileSplit> files = new ArrayList<>();
      for (ByteSource plain : opener.expand(file, entryGlob)) {
        files.add(new Unpacked(plain, plain.size()));
      }
      return files;
    }

    @Override
    public List<Probe> probes(long targetSize) {
      if (size <= targetSize) {
        return List.of();
      }
      int count =
          Archives.hasPackedName(file)
              ? 1
              : Math.toIntExact((size / targetSize - 1) / PARTS_PER_PROBE + 1);
      return IntStream.range(0, count)
          .<Probe>mapToObj(index -> new FileProbe(this, targetSize, index, count))
          .toList();
    }

    @Override
    public List<FileSplit> divide(long targetSize, List<Serializable> findings) {
      return findings.isEmpty() ? List.of(this) : FileProbe.parts(targetSize, findings);
    }
  }

  /** A decompressed file or an entry of an archive, which its format has not seen yet. */
  record Unpacked(ByteSource file, long size) implements FileSplit {}

  /**
   * A file that its format has opened, or a part of one.
   *
   * @param warnings those that users have not been shown yet
   */
  record Opened(String name, FilePart part, List<String> warnings) implements FileSplit {
    @Override
    public long size() {
      return part.size();
    }

    @Override
    public List<Probe> probes(long targetSize) {
      return part.probes(targetSize);
    }

    @Override
    public List<FileSplit> divide(long targetSize, List<Serializable> findings) {
      List<FileSplit> parts = new ArrayList<>();
      for (FilePart smaller : part.divide(targetSize, findings)) {
        parts.add(new Opened(name, smaller, parts.isEmpty() ? warnings : List.of()));
      }
      return parts;
    }

    @Override
    public Optional<OpenedParts> inSequence(long targetSize) {
      return part.inSequence(targetSize).map(parts -> new OpenedParts(this, parts));
    }
  }

  /** Names each part after its file. The first has the warnings. */
  final class OpenedParts implements Sequence<FileSplit> {
    private final String name;
    private final Sequence<FilePart> parts;
    private List<String> warnings;

    private OpenedParts(Opened file, Sequence<FilePart> parts) {
      this.name = file.name();
      this.warnings = file.warnings();
      this.parts = parts;
    }

    @Override
    public Optional<FileSplit> next() {
      List<String> unshown = warnings;
      warnings = List.of();
      return parts.next().map(part -> new Opened(name, part, unshown));
    }

    @Override
    public void close() throws IOException {
      parts.close();
    }
  }
}
