package dev.trefoil.connectors.resources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.Script;
import dev.trefoil.lang.runtime.Settlement;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Archives that other programs have written, or will read. */
class ForeignArchivesTest {
  private static final String NAMES =
      "entries(archive('a.zip')).map(e -> { variant v; v <<-- e; return v['name']; }).toList()";

  @TempDir Path folder;

  private Path zip(Charset charset, String... names) throws IOException {
    Path zip = folder.resolve("a.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip), charset)) {
      out.setLevel(0);
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write((name.endsWith("/") ? "" : "content of " + name).getBytes(UTF_8));
      }
    }
    return zip;
  }

  @Test
  void entriesComeInStoredOrderWithoutFoldersAndLitter() throws IOException {
    zip(UTF_8, "z.txt", "d/", "__MACOSX/._z.txt", "d/a.txt");
    assertThat(Script.eval(folder, NAMES)).isEqualTo("[z.txt, d/a.txt]");
  }

  @Test
  void aPushKeepsEveryOtherEntryWhateverItsCodePage() throws IOException {
    Path path = zip(Charset.forName("IBM437"), "d/", "résumé.txt", "b.txt", "c.txt");
    Script.run(
        folder, "['b.txt', 'new'] --> archive('a.zip'); ['é.txt', ''] --> archive('a.zip');");
    try (ZipFile zip = new ZipFile(path.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .containsExactly("d/", "résumé.txt", "b.txt", "c.txt", "é.txt");
      assertThat(zip.getInputStream(zip.getEntry("b.txt"))).hasContent("new");
      assertThat(zip.getInputStream(zip.getEntry("c.txt"))).hasContent("content of c.txt");
    }
  }

  @Test
  void anEntrysNameNeverBecomesAPath() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Files.move(zip(UTF_8, "../up.txt"), inner.resolve("a.zip"));
    assertThat(Script.eval(inner, "'x' --> archive('a.zip'); lines(archive('a.zip')).toList()"))
        .isEqualTo("[content of ../up.txt, x]");
    assertThat(Script.names(folder)).containsExactly("inner");
    assertThat(Script.names(inner)).containsExactly("a.zip");
  }

  @Test
  void aTruncatedArchiveIsNeitherReadNorReplaced() throws IOException {
    Path zip = zip(UTF_8, "a.txt", "b.txt");
    byte[] cut = Arrays.copyOf(Files.readAllBytes(zip), (int) Files.size(zip) - 30);
    Files.write(zip, cut);
    assertThat(Script.eval(folder, NAMES)).startsWith("fails: a.zip");
    assertThat(Script.eval(folder, "'x' --> archive('a.zip');")).startsWith("fails: a.zip");
    assertThat(zip).hasBinaryContent(cut);
  }

  @ParameterizedTest
  @ValueSource(strings = {"string", "byte", "variant"})
  void aCorruptEntryIsAnError(String type) throws IOException {
    Path zip = zip(UTF_8, "a.txt");
    String bytes = Files.readString(zip, StandardCharsets.ISO_8859_1);
    Files.writeString(zip, bytes.replace("content", "contemt"), StandardCharsets.ISO_8859_1);
    assertThat(Script.eval(folder, type + " x; x <-- file('a.zip!/a.txt');"))
        .startsWith("fails: a.zip")
        .contains("corrupt");
  }

  @Test
  void aTarIsReadButNotPushedTo() throws IOException {
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(Files.newOutputStream(folder.resolve("a.tar")))) {
      TarArchiveEntry entry = new TarArchiveEntry("./a.csv");
      entry.setSize(4);
      tar.putArchiveEntry(entry);
      tar.write("k\n1\n".getBytes(UTF_8));
      tar.closeArchiveEntry();
    }
    String code = "copy(file('a.tar'), file('a.tar.gz')); variant v; v <-- archive('a.tar.gz'); v";
    assertThat(Script.eval(folder, code)).isEqualTo("{name=a.csv, data=[{k=1}]}");
    assertThat(Script.eval(folder, "'x' --> archive('a.tar');")).contains("only a zip archive");
  }

  @Test
  void programsThatPushToOneArchiveKeepEachOthersEntries() throws IOException {
    List<Settlement> first = Script.settlementsOf(folder, "['a.txt', 'a'] --> archive('a.zip');");
    Script.run(folder, "['b.txt', 'b'] --> archive('a.zip');");
    Settlement.commitAll(first);
    assertThat(Script.eval(folder, NAMES)).isEqualTo("[b.txt, a.txt]");
  }
}
