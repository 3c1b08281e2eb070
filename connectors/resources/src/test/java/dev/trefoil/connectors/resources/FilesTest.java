package dev.trefoil.connectors.resources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.Script;
import dev.trefoil.connectors.ScriptProcess;
import dev.trefoil.lang.runtime.Settlement;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is on disk before, during and after a program that pushes to files. */
class FilesTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeTheOldFile() throws IOException {
    file = Files.writeString(folder.resolve("a.txt"), "old");
  }

  private void assertOnlyTheFileIsThere(String content) throws IOException {
    assertThat(file).hasContent(content);
    assertThat(Script.names(folder)).containsExactly("a.txt");
  }

  @Test
  void pushesTakeTheirPlaceAtASuccessfulEnd() throws IOException {
    Script.run(folder, "'ne' --> file('a.txt'); 'w' --> file('./a.txt');");
    assertOnlyTheFileIsThere("new");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-32BE", "windows-1252"})
  void anUpdateKeepsTheDialectOfACsvFile(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    String top =
        (encoding.startsWith("UTF") ? "\uFEFF" : "")
            + "Stock in May\r\n\r\n\"item\";count;count\r\n";
    Path csv =
        Files.writeString(
            folder.resolve("a.csv"), top + "\"thé\nvert\";1,5;\r\nnut;2;3\r\n", charset);

    assertThat(Script.eval(folder, "file('a.csv') <--> rows { rows[1]['item'] = 'a;b'; } 'done'"))
        .endsWith("done");
    assertThat(csv)
        .hasBinaryContent((top + "\"thé\nvert\";1,5;\r\n\"a;b\";2;3\r\n").getBytes(charset));

    assertThat(Script.eval(folder, "file('a.csv') <--> rows { clear(rows); } 'done'"))
        .endsWith("done");
    assertThat(csv).hasBinaryContent(top.getBytes(charset));
  }

  @Test
  void anUpdateWithALetterThatTheEncodingLacksLeavesTheFile() throws IOException {
    byte[] old = "item\nthé\n".getBytes(StandardCharsets.ISO_8859_1);
    Path csv = Files.write(folder.resolve("a.csv"), old);

    assertThat(Script.eval(folder, "file('a.csv') <--> rows { rows[0]['item'] = 'čaj'; }"))
        .contains("windows-1252, which has no", "č");
    assertThat(csv).hasBinaryContent(old);
  }

  @Test
  void anUpdateDropsTheSpacesAfterDelimitersInTheHeaderToo() throws IOException {
    Path csv = Files.writeString(folder.resolve("a.csv"), "a, b\nx, y\n");

    assertThat(Script.eval(folder, "file('a.csv') <--> rows { } 'done'")).endsWith("done");
    assertThat(csv).hasContent("a,b\nx,y\n");
  }

  @Test
  void aFailedProgramLeavesTheOldFile() throws IOException {
    String code = "'new' --> file('a.txt'); 'x' --> archive('b.zip'); raiseError('no');";
    assertThat(Script.eval(folder, code)).startsWith("fails:");
    assertOnlyTheFileIsThere("old");
  }

  @Test
  void nothingIsInPlaceUntilItsSettlementIsCommitted() throws IOException {
    List<Settlement> settlements =
        Script.settlementsOf(folder, "'new' --> file('a.txt'); 'x' --> archive('b.zip');");
    assertThat(file).hasContent("old");
    assertThat(folder.resolve("b.zip")).doesNotExist();
    Settlement.commitAll(settlements);
    assertThat(file).hasContent("new");
    assertThat(Script.names(folder)).containsExactly("a.txt", "b.zip");
  }

  @Test
  void anAbortedSettlementLeavesNothing() throws IOException {
    Script.settlementsOf(folder, "'new' --> file('a.txt');").forEach(Settlement::abort);
    assertOnlyTheFileIsThere("old");
  }

  @Test
  void twoProgramsOfOneRunCannotPushToOneFile() throws IOException {
    List<Settlement> all = new ArrayList<>(Script.settlementsOf(folder, "'1' --> file('a.txt');"));
    all.addAll(Script.settlementsOf(folder, "'2' --> file('a.txt');"));
    assertThatThrownBy(() -> Settlement.commitAll(all)).hasMessageContaining("more than one step");
    assertOnlyTheFileIsThere("old");
  }

  @Test
  void messagesStayWhenAnOutputCannotTakeItsPlace() throws IOException {
    Script.run(folder, "1 --> queue('q');");
    List<Settlement> settlements =
        Script.settlementsOf(folder, "drain(queue('q')) --> file('out');");
    Files.createDirectories(folder.resolve("out/in the way"));
    assertThatThrownBy(() -> Settlement.commitAll(settlements)).hasMessageContaining("out: ");
    assertThat(Script.eval(folder, "drain(queue('q')).toList()")).isEqualTo("[1]");
  }

  @Test
  void aFailedCloseThatIsCaughtStillFailsTheProgram() {
    String code =
        "resource f = file('b'); 'x' --> f; makeDir('b/c'); try { close(f); } catch (CTLException e) {}";
    assertThat(Script.eval(folder, code))
        .startsWith("fails:")
        .contains("b: an earlier close of it failed");
  }

  @Test
  void aKilledProgramLeavesTheOldFileAndTheNextRunClearsUp() throws Exception {
    String code = "'new' --> file('a.txt'); printErr('pushed'); sleep(100000);";
    try (ScriptProcess child = new ScriptProcess(folder, code)) {
      child.read(1);
      Script.run(folder, "'x' --> file('b.txt'); boolean gone = delete('b.txt');");
      assertThat(Script.names(folder)).as("a live program's work stays").hasSize(2);
      assertThat(Script.eval(folder, "readDir('.')")).isEqualTo("[a.txt]");
      child.kill();
    }
    assertThat(file).hasContent("old");
    Script.run(folder, "'next' --> file('a.txt');");
    assertOnlyTheFileIsThere("next");
  }

  @Test
  void aReplacedFileKeepsItsPermissionsAndItsLinks() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.txt"), file);
    Script.run(folder, "'ne' --> file('link.txt'); 'w' --> file('a.txt');");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void updatesAtOnceLoseNoChange() throws Exception {
    Files.writeString(folder.resolve("n.json"), "0");
    String code =
        """
        for (integer done = 0; done < 25; ) {
          try { file('n.json') <--> n { n = cast(n, integer) + 1; } done++; }
          catch (CTLException e) { if (!e.message.contains('was changed')) { raiseError(e.message); } }
        }
        """;
    CompletableFuture<Void> other = CompletableFuture.runAsync(() -> Script.run(folder, code));
    Script.run(folder, code);
    other.get();
    assertThat(folder.resolve("n.json")).hasContent("50");
  }

  @Test
  void textIsPulledInTheEncodingThatItWasSavedIn() throws IOException {
    Files.writeString(file, "žluť", StandardCharsets.UTF_16);
    assertThat(Script.eval(folder, "string s; s <-- file('a.txt'); s")).isEqualTo("žluť");
    Files.writeString(file, "café au lait", Charset.forName("windows-1252"));
    assertThat(Script.eval(folder, "string s; s <-- file('a.txt'); s"))
        .startsWith("warning: a.txt")
        .endsWith("\ncafé au lait");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2", "xz", "zst"})
  void aTruncatedFileIsAnError(String suffix) throws IOException {
    String name = "n.txt." + suffix;
    Script.run(
        folder,
        "for (integer i = 0; i < 5000; i++) { toString(i) + \"\\n\" --> file('%s'); }"
            .formatted(name));
    String count = "lines(file('%s')).toList().length()".formatted(name);
    assertThat(Script.eval(folder, count)).isEqualTo("5000");
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length - 9));
    assertThat(Script.eval(folder, count)).startsWith("fails: " + name);
    assertThat(Script.eval(folder, "byte b; b <-- file('%s');".formatted(name)))
        .startsWith("fails: " + name);
  }

  @Test
  void streamsPassAFileLargerThanTheHeap() throws Exception {
    String code =
        """
        function stream[variant] rows() {
          string wide = lpad('', 10000, 'x');
          for (integer i = 0; i < 8000; i++) { yield {'text' -> wide}; }
        }
        rows() --> file('big.jsonl');
        records(file('big.jsonl')) --> entry(archive('big.zip'), 'big.csv');
        printErr(records(archive('big.zip')).fold(0, (n, row) -> n + 1));
        try { string all; all <-- file('big.jsonl'); } catch (CTLException e) { printErr(e.message); }
        """;
    try (ScriptProcess child = new ScriptProcess(folder, code)) {
      assertThat(child.read(1)).containsExactly("8000");
      assertThat(child.finish()).singleElement().asString().contains("read it with lines()");
    }
  }
}
