package dev.trefoil.connectors.files.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.io.LocalFile;
import dev.trefoil.connectors.files.io.MemoryFile;
import dev.trefoil.connectors.support.BlockStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivesTest {
  private static final String[] NAMES = {
    "b.csv",
    "2024/",
    "2024/jan.csv",
    "2024/q/feb.csv",
    "__MACOSX/._b.csv",
    "2024/.DS_Store",
    "._b.csv",
    "../Köln [1].txt"
  };

  /** Each entry holds its own name, and is compressed if that says so. */
  private static byte[] content(String name) throws IOException {
    return name.endsWith("/")
        ? new byte[0]
        : CompressionTest.pack(Compression.ofName(name), name.getBytes(UTF_8));
  }

  private static byte[] zip(Charset charset, String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, charset)) {
      for (String name : names) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(content(name));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] tar(String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, "UTF-8")) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (String name : names) {
        TarArchiveEntry entry = new TarArchiveEntry("./" + name);
        entry.setSize(content(name).length);
        tar.putArchiveEntry(entry);
        tar.write(content(name));
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private static List<String> read(ByteSource archive, @Nullable String glob) throws IOException {
    List<String> contents = new ArrayList<>();
    for (ByteSource entry : Archives.expand(archive, glob)) {
      contents.add(new String(Fixtures.bytes(Fixtures.travel(entry, ByteSource.class)), UTF_8));
    }
    return contents;
  }

  private static List<String> read(byte[] archive, @Nullable String glob) throws IOException {
    return read(new MemoryFile(archive, "x.zip"), glob);
  }

  @Test
  void everyKindOfArchiveIsAFolder() throws IOException {
    byte[] zip = zip(UTF_8, NAMES);
    for (byte[] archive :
        List.of(
            zip,
            zip(Charset.forName("IBM437"), NAMES),
            tar(NAMES),
            CompressionTest.pack(Compression.GZIP, zip),
            CompressionTest.pack(Compression.ZSTD, tar(NAMES)))) {
      List<String> all = List.of("../Köln [1].txt", "2024/jan.csv", "2024/q/feb.csv", "b.csv");
      assertThat(read(archive, null)).isEqualTo(all);
      assertThat(read(Fixtures.piped(Fixtures.file(archive)), null)).isEqualTo(all);
      assertThat(Archives.expand(Fixtures.file(archive), null))
          .extracting(ByteSource::name)
          .isEqualTo(all.stream().map(name -> "in.csv!/" + name).toList());
      assertThat(read(archive, "*.csv")).containsExactly("b.csv");
      assertThat(read(archive, "**/*.csv")).hasSize(3);
      assertThat(read(archive, "2024")).hasSize(2);
      assertThat(read(archive, "202[0-4]/{jan,feb}.???")).containsExactly("2024/jan.csv");
      assertThat(read(archive, "../Köln [1].txt")).hasSize(1);
      assertThat(read(archive, "none")).isEmpty();
    }
  }

  @Test
  void entriesAreDecompressedInTurnAndMayHaveLongNames() throws IOException {
    String[] names = {"a.csv.gz", "b.xz", "ž".repeat(120)};
    assertThat(read(zip(UTF_8, names), null)).containsExactly(names);
    assertThat(Archives.expand(Fixtures.file(tar(names)), names[2])).hasSize(1);
    assertThat(read(tar(names), null)).containsExactly(names);
  }

  @Test
  void zip64IsRead(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("large.zip");
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(path)) {
      zip.setUseZip64(Zip64Mode.Always);
      ZipArchiveEntry entry = new ZipArchiveEntry("a");
      entry.setMethod(ZipEntry.STORED);
      zip.putArchiveEntry(entry);
      zip.write(content("a"));
      zip.closeArchiveEntry();
    }
    assertThat(read(new LocalFile(path, "large.zip"), null)).containsExactly("a");
  }

  @Test
  void anArchiveThatIsCutAnywhereIsAnError() throws IOException {
    byte[] zip = zip(UTF_8, "a.csv", "b.csv");
    byte[] tar = tar("a.csv", "b.csv");
    for (int length = 0; length < 5 * 512; length++) {
      List<ByteSource> cuts = new ArrayList<>();
      cuts.add(new MemoryFile(Arrays.copyOf(tar, length), "x.tar"));
      if (length < zip.length) {
        cuts.add(new MemoryFile(Arrays.copyOf(zip, length), "x.zip"));
      }
      for (ByteSource cut : cuts) {
        assertThatThrownBy(() -> read(cut, null))
            .as("%s cut to %d", cut.name(), length)
            .isInstanceOf(InputException.class)
            .hasMessageContainingAll(cut.name(), "truncated");
      }
    }
  }

  @Test
  void aChangedBitOfAZipIsAnErrorOrChangesNoContent() throws IOException {
    byte[] zip = zip(UTF_8, "a.csv", "b.csv");
    for (int bit = 0; bit < 8 * zip.length; bit++) {
      byte[] damaged = zip.clone();
      damaged[bit / 8] ^= (byte) (1 << bit % 8);
      try {
        assertThat(read(damaged, null))
            .as("byte %d", bit / 8)
            .containsExactlyInAnyOrder("a.csv", "b.csv");
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("x.zip");
      }
    }
  }

  @Test
  void aTarWithoutTheMagicWordIsStillATar() throws IOException {
    byte[] tar = tar("a.csv");
    // Swapping keeps the header's checksum.
    tar[257] = 's';
    tar[258] = 'u';
    assertThat(read(tar, null)).containsExactly("a.csv");
  }

  @Test
  void aDamagedHeaderDoesNotEndATarEarly() throws IOException {
    byte[] changed = tar("a.csv", "b.csv");
    changed[1024 + 3] ^= 1;
    assertThatThrownBy(() -> read(changed, null)).hasMessageContaining("checksum");
    byte[] zeroed = tar("a.csv", "b.csv", "c.csv");
    Arrays.fill(zeroed, 1024, 1536, (byte) 0);
    assertThatThrownBy(() -> read(zeroed, null)).hasMessageContaining("corrupt");
  }

  @Test
  void aHardLinkIsItsFileAndASymbolicOneIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(tar("a"), 0, 1024);
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (byte kind : new byte[] {TarConstants.LF_LINK, TarConstants.LF_SYMLINK}) {
        TarArchiveEntry link =
            new TarArchiveEntry(kind == TarConstants.LF_LINK ? "hard" : "soft", kind);
        link.setLinkName("./a");
        tar.putArchiveEntry(link);
        tar.closeArchiveEntry();
      }
    }
    assertThat(read(bytes.toByteArray(), "hard")).containsExactly("a");
    assertThatThrownBy(() -> read(bytes.toByteArray(), null))
        .hasMessageStartingWith("x.zip!/soft: the entry is a link");
  }

  @Test
  void whatCannotBeReadIsNamed() throws IOException {
    assertThatThrownBy(() -> read(zip(UTF_8, "[Content_Types].xml"), null))
        .hasMessageContaining("workbook");
    assertThatThrownBy(() -> read(Fixtures.file("a,b\n"), "*.csv"))
        .hasMessageContaining("not a zip or tar");
  }

  /** Counts the bytes that are read of it. */
  private record Metered(ByteSource file, AtomicLong count) implements ByteSource {
    @Override
    public String name() {
      return file.name();
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public boolean seekable() {
      return false;
    }

    @Override
    public InputStream open(long offset) throws IOException {
      InputStream in = file.open(0);
      return BlockStream.after(
          offset,
          new BlockStream() {
            @Override
            protected int readBlock(byte[] target, int from, int length) throws IOException {
              int read = in.read(target, from, length);
              count.addAndGet(Math.max(0, read));
              return read;
            }
          });
    }
  }

  @Test
  void theEntriesOfAStreamedTarAreReadInAFewPassesInAnyOrder() throws IOException {
    List<String> names =
        new ArrayList<>(IntStream.range(1000, 2000).mapToObj(i -> "f" + i).toList());
    List<String> sorted = List.copyOf(names);
    for (int passes : new int[] {2, 12}) {
      byte[] tar = tar(names.toArray(String[]::new));
      Metered source = new Metered(Fixtures.file(tar), new AtomicLong());
      List<String> contents = new ArrayList<>();
      for (ByteSource entry : Archives.expand(source, null)) {
        contents.add(new String(Fixtures.bytes(entry), UTF_8));
      }
      assertThat(contents).isEqualTo(sorted);
      assertThat(source.count().get()).isLessThanOrEqualTo((long) passes * tar.length);
      Collections.reverse(names);
    }
  }

  private static byte[] write(byte @Nullable [] old, String name, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipWriter zip = new ZipWriter(bytes)) {
      try (OutputStream entry = zip.entry(name)) {
        entry.write(text.getBytes(UTF_8));
      }
    }
    ByteArrayOutputStream merged = new ByteArrayOutputStream();
    ZipMerge.write(
        old == null ? null : Fixtures.file(old), Fixtures.file(bytes.toByteArray()), merged);
    return merged.toByteArray();
  }

  @Test
  void aWrittenZipKeepsOtherEntriesAndRepeatsItsBytes() throws IOException {
    byte[] first = write(zip(UTF_8, "d/", "ž.csv", "old.gz"), "ž.csv", "new");
    assertThat(write(first, "ž.csv", "new")).isEqualTo(first);
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(first))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    }
    assertThat(entries.keySet()).containsExactly("d/", "ž.csv", "old.gz");
    assertThat(entries.get("ž.csv")).asString(UTF_8).isEqualTo("new");
    assertThat(entries.get("old.gz")).isEqualTo(content("old.gz"));
    assertThatThrownBy(() -> write(null, "../x", "")).hasMessageContaining("cannot be the name");
    assertThatThrownBy(() -> write(Arrays.copyOf(first, 50), "x", ""))
        .isInstanceOf(InputException.class);
  }
}
