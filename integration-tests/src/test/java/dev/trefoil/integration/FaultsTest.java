package dev.trefoil.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Signals, full disks and other runs, against the launched command. */
@EnabledOnOs(OS.LINUX)
class FaultsTest {
  private static final String OLD = "old\n";
  private static final int ROWS = 20_000;

  /** The run can be held at a record, or by its third output when all three are staged. */
  private static final String PIPELINE =
      """
      parameters: {input: in.csv, hold: 0, first: out/first.csv, second: out/second.csv, third: out/third.csv}
      pipeline:
        transforms:
          - {type: ReadFromCsv, config: {path: "${input}", schema: {id: integer, text: string}}}
          - type: Map
            input: ReadFromCsv
            config:
              code: |
                function integer transform() {
                  if ($in.0.id == ${hold}) sleep(600000);
                  $out.0.* = $in.0.*;
                  return ALL;
                }
          - {type: Sort, input: Map, config: {by: id}}
          - {type: WriteToCsv, name: First, input: Map, config: {path: "${first}"}}
          - {type: WriteToCsv, name: Second, input: Sort, config: {path: "${second}"}}
          - {type: WriteToCsv, name: Third, input: Map, config: {path: "${third}"}}
      """;

  @TempDir Path folder;
  private Path out;
  private Path temp;
  private Path first;
  private Path second;
  private String whole;

  enum Moment {
    WAITING_FOR_INPUT("input=-"),
    FOLDER_MADE("hold=" + ROWS),
    PART_WRITTEN("hold=" + ROWS),
    ALL_STAGED("third=-");

    final String parameter;

    Moment(String parameter) {
      this.parameter = parameter;
    }
  }

  /** A build of the checkout must not meet a test's limits or signals. */
  @BeforeAll
  static void build() throws Exception {
    assertThat(Trefoil.launched(Trefoil.CHECKOUT, List.of("--version")).exitCode()).isZero();
  }

  @BeforeEach
  void writeFiles() throws IOException {
    out = Files.createDirectory(folder.resolve("out"));
    temp = Files.createDirectory(folder.resolve("temp"));
    first = Files.writeString(out.resolve("first.csv"), OLD);
    second = Files.writeString(out.resolve("second.csv"), OLD);
    Files.writeString(folder.resolve("pipeline.yaml"), PIPELINE);
    writeInput(ROWS);
  }

  @ParameterizedTest
  @EnumSource
  void aKillLeavesTheOldOutputsAndTheNextRunClearsUp(Moment moment) throws Exception {
    try (Running run = heldAt(moment)) {
      assertThat(run.end("KILL").exitCode()).isEqualTo(137);
    }

    assertOldOutputs();
    assertThat(leftovers()).isNotEmpty();
    assertNextRunSucceeds();
  }

  @Test
  void aKillAmongTheRenamesLeavesEachOutputOldOrWhole() throws Exception {
    try (Running run = new Running(command())) {
      run.waitUntil(() -> Files.size(first) != OLD.length());
      run.end("KILL");
    }

    assertWhole(first);
    assertThat(List.of(OLD, whole).contains(Files.readString(second))).isTrue();
    assertNextRunSucceeds();
  }

  @ParameterizedTest
  @EnumSource
  void ctrlCLeavesNothing(Moment moment) throws Exception {
    try (Running run = heldAt(moment)) {
      assertThat(run.end("INT")).isEqualTo(new Outcome(130, "", ""));
    }

    assertOldOutputs();
    assertThat(leftovers()).isEmpty();
  }

  @Test
  void aRequestToEndLeavesNothingOfABusyRun() throws Exception {
    Files.createDirectory(folder.resolve("many"));
    for (int i = 0; i < 1000; i++) {
      Files.createLink(folder.resolve("many/" + i + ".csv"), folder.resolve("in.csv"));
    }
    try (Running run = new Running(command("input=many/*.csv"))) {
      run.waitUntil(() -> holdsFileOver(out.toFile(), 3L * whole.length()));
      assertThat(run.end("TERM")).isEqualTo(new Outcome(143, "", ""));
    }

    assertOldOutputs();
    assertThat(leftovers()).isEmpty();
  }

  @Test
  void twoRunsAtOnceBothSucceedAndTheLaterOneWins() throws Exception {
    Files.writeString(folder.resolve("other.csv"), "id,text\n1,other\n");
    try (Running slow = heldAt(Moment.ALL_STAGED)) {
      assertThat(Trefoil.await(command("input=other.csv"), "").exitCode()).isZero();
      assertThat(second).hasContent("id,text\n1,other\n");

      assertThat(slow.finish().exitCode()).isZero();
    }

    assertWhole(first);
    assertWhole(second);
    assertThat(leftovers()).isEmpty();
  }

  /** A million records are 32 MB, which are written in parts of 8 MiB and then joined. */
  @ParameterizedTest
  @CsvSource({
    "100, 2g, cannot use the folder for temporary files",
    "1000, 2g, cannot write out/",
    "16000, 2g, cannot write out/first.csv",
    "16000, 80m, cannot write a temporary file in"
  })
  void aFullDiskIsNamedAndLeavesTheOldOutputs(int kibibytes, String heap, String message)
      throws Exception {
    writeInput(1_000_000);
    ProcessBuilder command = command();
    command
        .command()
        .addAll(0, List.of("bash", "-c", "ulimit -f " + kibibytes + " && exec \"$@\"", "limited"));
    command.environment().merge("JAVA_OPTS", " -Xmx" + heap, String::concat);

    assertFailure(Trefoil.await(command, ""), 1, message, "File too large");
  }

  @Test
  void aFailedCopyOfStandardInputBlamesTheTemporaryFolder() throws Exception {
    ProcessBuilder command = command("input=-");
    command
        .command()
        .addAll(0, List.of("bash", "-c", "ulimit -f 100 && exec \"$@\" <in.csv", "limited"));

    assertFailure(Trefoil.await(command, ""), 1, "temporary files, " + temp, "File too large");
  }

  @Test
  void tooManyOpenFilesMakeNoRecordBad() throws Exception {
    Files.writeString(
        folder.resolve("pipeline.yaml"),
        """
        pipeline:
          transforms:
            - {type: ReadFromCsv, config: {path: in.csv}}
            - type: Map
              input: ReadFromCsv
              config:
                error_handling: {output: bad}
                code: |
                  list[stream[string]] kept;
                  function integer transform() {
                    append(kept, lines(file("in.csv")));
                    return SKIP;
                  }
            - {type: WriteToJson, input: Map.bad, config: {path: out/first.csv}}
        """);
    ProcessBuilder command = command();
    command.command().addAll(0, List.of("bash", "-c", "ulimit -n 300 && exec \"$@\"", "limited"));

    assertFailure(Trefoil.await(command, ""), 1, "in.csv", "Too many open files");
  }

  @ParameterizedTest
  @CsvSource({
    "temp, it is a folder",
    "in.csv/x.csv, in.csv is in the way",
    "out/LONG, File name too long"
  })
  void anOutputThatCannotBeWrittenIsRefusedBeforeTheRun(String path, String cause)
      throws Exception {
    Outcome outcome = Trefoil.await(command("third=" + path.replace("LONG", "x".repeat(300))), "");

    assertFailure(outcome, 2, "cannot write", cause, "pipeline.yaml:17");
  }

  @Test
  void anOutputThatIsLostAtTheLastMomentIsLeftForTheNextRun() throws Exception {
    try (Running run = heldAt(Moment.ALL_STAGED)) {
      Files.delete(second);
      Files.createDirectory(second);
      Outcome outcome = run.finish();

      assertThat(outcome.exitCode()).isEqualTo(1);
      assertThat(outcome.err())
          .contains(
              "cannot write " + second, "already committed: " + first, "the next run finishes");
    }
    assertWhole(first);

    Outcome stuck = Trefoil.await(command(), "");
    assertThat(stuck.exitCode()).isEqualTo(1);
    assertThat(stuck.err()).contains("cannot finish the commit of an earlier run", "delete ");

    Files.delete(second);
    Outcome next = Trefoil.await(command("second=out/other.csv"), "");
    assertThat(next.err()).contains("finished the commit of an earlier run");
    assertThat(next.exitCode()).isZero();
    assertWhole(second);
    assertThat(leftovers()).isEmpty();
  }

  @Test
  void aClosedPipeFailsTheRunBeforeAnyFileIsReplaced() throws Exception {
    try (Running run = heldAt(Moment.ALL_STAGED)) {
      run.stopReading();

      assertFailure(run.outcome(""), 1, "cannot write standard output", "Broken pipe");
    }
  }

  @Test
  void standardInputReachesStandardOutputAndNothingElseDoes() throws Exception {
    Outcome outcome = Trefoil.await(command("input=-", "third=-"), whole);

    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    assertThat(outcome.out().equals(whole)).isTrue();
    assertThat(leftovers()).isEmpty();
  }

  @Test
  void aFailedRunPrintsNoRecords() throws Exception {
    Outcome outcome = Trefoil.await(command("input=-", "third=-"), whole + "last,x\n");

    assertFailure(outcome, 1, "standard input:" + (ROWS + 2));
  }

  @Test
  void anInputMayBeTheRunsOwnOutput() throws Exception {
    Files.writeString(second, "id,text\n2,b\n1,a\n");

    assertThat(Trefoil.await(command("input=out/second.csv"), "").exitCode()).isZero();

    assertThat(first).hasContent("id,text\n2,b\n1,a\n");
    assertThat(second).hasContent("id,text\n1,a\n2,b\n");
  }

  private void writeInput(int rows) throws IOException {
    StringBuilder text = new StringBuilder("id,text\n");
    IntStream.rangeClosed(1, rows)
        .forEach(id -> text.append(id).append(",some words to fill a row\n"));
    whole = text.toString();
    Files.writeString(folder.resolve("in.csv"), whole);
  }

  private ProcessBuilder command(String... parameters) {
    List<String> arguments = new ArrayList<>(List.of("run", "pipeline.yaml"));
    Stream.of(parameters).forEach(parameter -> arguments.addAll(List.of("-P", parameter)));
    ProcessBuilder command = Trefoil.process(folder, arguments);
    command.command(new ArrayList<>(command.command()));
    command.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + temp);
    return command;
  }

  private Running heldAt(Moment moment) throws Exception {
    Running run = new Running(command(moment.parameter));
    try {
      run.waitUntil(
          () ->
              switch (moment) {
                case WAITING_FOR_INPUT -> Folders.files(temp).size() > 1;
                case FOLDER_MADE -> !leftovers().isEmpty();
                case PART_WRITTEN -> holdsFileOver(out.toFile(), OLD.length());
                case ALL_STAGED -> run.isPrinting();
              });
      return run;
    } catch (Exception | AssertionError e) {
      run.close();
      throw e;
    }
  }

  /** Files come and go while a run is under way, which a walk of the tree would not survive. */
  private static boolean holdsFileOver(File place, long size) {
    File[] children = place.listFiles();
    return children == null
        ? place.isFile() && place.length() > size
        : Stream.of(children).anyMatch(child -> holdsFileOver(child, size));
  }

  private List<Path> leftovers() throws IOException {
    try (Stream<Path> beside = Files.list(out);
        Stream<Path> temporary = Files.list(temp)) {
      return Stream.concat(beside.filter(file -> !file.toString().endsWith(".csv")), temporary)
          .toList();
    }
  }

  private void assertFailure(Outcome outcome, int exitCode, String... words) throws IOException {
    assertThat(outcome.err()).contains(words).doesNotContain("Exception", "a fault in Trefoil");
    assertThat(outcome.exitCode()).isEqualTo(exitCode);
    assertThat(outcome.out()).isEmpty();
    assertOldOutputs();
    assertThat(leftovers()).isEmpty();
  }

  private void assertOldOutputs() {
    assertThat(List.of(first, second))
        .allSatisfy(file -> assertThat(file).hasSize(OLD.length()).hasContent(OLD));
    assertThat(out.resolve("third.csv")).doesNotExist();
  }

  private void assertWhole(Path output) throws IOException {
    assertThat(Files.mismatch(output, folder.resolve("in.csv")))
        .as("%s differs at", output)
        .isEqualTo(-1);
  }

  private void assertNextRunSucceeds() throws Exception {
    Outcome outcome = Trefoil.await(command(), "");
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    assertWhole(first);
    assertWhole(second);
    assertThat(leftovers()).isEmpty();
  }
}
