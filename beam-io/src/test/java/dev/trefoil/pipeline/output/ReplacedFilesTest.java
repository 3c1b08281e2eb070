package dev.trefoil.pipeline.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trefoil.beam.steps.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplacedFilesTest {
  @TempDir Path folder;

  private static String pipeline(String... writers) {
    StringBuilder yaml =
        new StringBuilder(
            "pipeline:\n  transforms:\n  - {type: Create, config: {elements: [{n: 1}, {n: 2}]}}\n");
    for (int i = 0; i < writers.length; i++) {
      yaml.append(
          "  - {type: WriteToCsv, name: W%d, input: Create, config: {%s}}\n"
              .formatted(i, writers[i]));
    }
    return yaml.toString();
  }

  private static String pushing(String path, String writer) {
    return pipeline(writer)
        + "  - {type: Map, input: Create, config: {code: 'function integer transform() { return SKIP; }"
        + " function void postExecute() { \"pushed\" --> file(\""
        + path
        + "\"); }'}}\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "path: a.csv, num_shards: 2 | path: ./a-00001-of-00002.csv",
        "path: a-00001-of-00002.csv | path: a.csv, num_shards: 2",
        "path: z.zip!/a.csv, num_shards: 2 | path: z.zip!/a-00000-of-00002.csv",
        "path: z.jar!/a.csv | path: z.jar",
        "path: link | path: later.csv"
      })
  void twoWritersOfOneFileAreRefused(String first, String second) throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), Path.of("later.csv"));
    assertThat(new Bench(folder).check(pipeline(first, second)).render())
        .contains("W0 writes", " too");
  }

  @Test
  void aScriptCannotPushOverAShard() throws IOException {
    assertThat(
            new Bench(folder)
                .run(pushing("a-00001-of-00002.csv", "path: a.csv, num_shards: 2"))
                .failure()
                .orElse(""))
        .contains("a-00001-of-00002.csv, which W0 writes too");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLinkToNothingIsFollowed() throws IOException {
    Files.createSymbolicLink(folder.resolve("out.csv"), Path.of("via"));
    Files.createSymbolicLink(folder.resolve("via"), Path.of("new/real.csv"));
    Files.createSymbolicLink(folder.resolve("note.txt"), Path.of("real.txt"));
    new Bench(folder).succeed(pushing("note.txt", "path: out.csv"));

    assertThat(folder.resolve("out.csv")).isSymbolicLink();
    assertThat(folder.resolve("note.txt")).isSymbolicLink();
    assertThat(folder.resolve("new/real.csv")).hasContent("n\n1\n2\n");
    assertThat(folder.resolve("real.txt")).hasContent("pushed");
  }

  @Test
  void aLoopOfLinksIsRefused() throws IOException {
    Files.createSymbolicLink(folder.resolve("out.csv"), Path.of("out.csv"));
    assertThatThrownBy(() -> new Bench(folder).run(pipeline("path: out.csv")))
        .hasMessageContaining("cannot write out.csv: its symbolic links form a loop");
  }

  @Test
  void aReplacedFileKeepsItsOwnerAndGroup() throws IOException {
    assumeTrue(Files.getAttribute(folder, "unix:uid").equals(0), "only root can give a file away");
    List<Path> files = List.of(folder.resolve("out.csv"), folder.resolve("note.txt"));
    for (Path file : files) {
      Files.setAttribute(Files.createFile(file), "unix:uid", 1234);
      Files.setAttribute(file, "unix:gid", 5678);
      Files.setAttribute(file, "unix:mode", 0640);
    }
    new Bench(folder).succeed(pushing("note.txt", "path: out.csv"));

    for (Path file : files) {
      assertThat(file).isNotEmptyFile();
      assertThat(Files.readAttributes(file, "unix:uid,gid,mode"))
          .isEqualTo(Map.of("uid", 1234, "gid", 5678, "mode", 0100640));
    }
  }

  @Test
  void addingToAZipKeepsModesAndComments() throws IOException {
    Path zip = folder.resolve("z.zip");
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(zip)) {
      out.setEncoding("ISO-8859-1");
      out.setComment("café");
      for (String name : List.of("run.sh", "a.csv")) {
        ZipArchiveEntry entry = new ZipArchiveEntry(name);
        entry.setUnixMode(0100750);
        entry.setComment("about " + name);
        out.putArchiveEntry(entry);
        out.write(name.getBytes(UTF_8));
        out.closeArchiveEntry();
      }
    }
    new Bench(folder).succeed(pipeline("path: z.zip!/a.csv", "path: ./z.zip!/b.csv"));

    assertThat(Files.readString(zip, ISO_8859_1)).endsWith("café");
    try (ZipFile file = ZipFile.builder().setPath(zip).get()) {
      assertThat(file.getEntry("run.sh").getUnixMode()).isEqualTo(0100750);
      assertThat(file.getEntry("run.sh").getComment()).isEqualTo("about run.sh");
      assertThat(file.getEntry("a.csv").getUnixMode()).isEqualTo(0100750);
      assertThat(file.getInputStream(file.getEntry("run.sh"))).hasContent("run.sh");
      assertThat(file.getInputStream(file.getEntry("a.csv"))).hasContent("n\n1\n2\n");
      assertThat(file.getInputStream(file.getEntry("b.csv"))).hasContent("n\n1\n2\n");
    }
  }

  @Test
  void aSecondRunWritesTheSameZip() throws IOException {
    new Bench(folder).succeed(pipeline("path: z.zip!/a.csv"));
    byte[] first = Files.readAllBytes(folder.resolve("z.zip"));
    new Bench(folder).succeed(pipeline("path: z.zip!/a.csv"));
    assertThat(folder.resolve("z.zip")).hasBinaryContent(first);
  }
}
