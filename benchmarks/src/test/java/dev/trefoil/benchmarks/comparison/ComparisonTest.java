package dev.trefoil.benchmarks.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  private static final String COPY = "cp \"$1\" \"$2\"";
  private static final String HASH_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir Path folder;

  /** Runs a shell script with the input as $1 and the output as $2. */
  private record Script(String name, String code, boolean keepsOrder) implements Tool {
    @Override
    public ProcessBuilder prepare(BenchmarkJob job, Map<String, Path> inputs, Path output) {
      return new ProcessBuilder(
              "sh", "-c", code, name, String.valueOf(inputs.get("input")), output.toString())
          .directory(job.folder().toFile());
    }
  }

  private JobResult compare(String subject, String peer, String input) throws Exception {
    return compare(subject, new Script("b", peer, true), input);
  }

  private JobResult compare(String subject, Tool peer, String input) throws Exception {
    return new Comparison(
            new Script("a", subject, true),
            peer,
            new AlternatingRuns(2, folder.resolve("runs"), line -> {}))
        .run(
            new BenchmarkJob(folder, "job"),
            Map.of("input", Files.writeString(folder.resolve("input"), input)),
            7);
  }

  @Test
  void alternatesAfterAWarmUpThatIsNotCounted() throws Exception {
    String script = "printf $0 >> order; " + COPY;

    JobResult result = compare(script, script, "abc");

    assertThat(folder.resolve("order")).hasContent("ababab");
    assertThat(result.subject().runs()).hasSize(2);
    assertThat(result.peer().runs()).hasSize(2);
    assertThat(folder.resolve("runs")).isEmptyDirectory();
  }

  @Test
  void namesWhereTheOutputsDifferEvenInALaterRound() {
    String wrongLater = COPY + "; if [ -e ran ]; then printf x >> \"$2\"; fi; touch ran";

    assertThatThrownBy(() -> compare(wrongLater, COPY, "1\n2\n3"))
        .isInstanceOf(BenchmarkFailure.class)
        .hasMessageContainingAll("differ from line 3 (byte 6)", "a.csv", "b.csv");
  }

  @Test
  void doesNotAcceptTheOutputOfAnEarlierRound() {
    assertThatThrownBy(() -> compare("[ -e ran ] || " + COPY + "; touch ran", COPY, "abc"))
        .hasMessageStartingWith("a ended without writing");
  }

  @Test
  void holdsEqualOutputsToTheKnownHash() throws Exception {
    Files.writeString(folder.resolve("job.hashes"), "7 = " + HASH_OF_ABC);

    assertThat(compare(COPY, COPY, "abc").checked()).isEqualTo("equal, known hash");
    assertThatThrownBy(() -> compare(COPY, COPY, "abd"))
        .hasMessageEndingWith("not the known " + HASH_OF_ABC);
  }

  @Test
  void appliesAHashOnlyToItsOwnNumberOfRows() throws Exception {
    Files.writeString(folder.resolve("job.hashes"), "8 = " + HASH_OF_ABC);

    assertThat(compare(COPY, COPY, "abd").checked()).isEqualTo("equal");
  }

  @Test
  void letsAnUnorderedPeerMoveLinesButNotLoseThem() throws Exception {
    assertThat(compare(COPY, new Script("b", "sort $1 > $2", false), "2\n1\n1\n").checked())
        .isEqualTo("same lines");
    assertThatThrownBy(() -> compare(COPY, new Script("b", "sort -u $1 > $2", false), "2\n1\n1\n"))
        .hasMessageStartingWith("the outputs have other lines");
  }

  @Test
  void showsWhatAFailedProcessSaid() {
    assertThatThrownBy(() -> compare(COPY, COPY + "; echo no room >&2; exit 3", "abc"))
        .hasMessageStartingWith("b failed with exit code 3")
        .hasMessageEndingWith("no room");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void seesTheMemoryOfEachProcess() throws Exception {
    String linger = COPY + "; sleep 0.3; true";

    JobResult result = compare("held=$(yes | head -c 20000000); " + linger, linger, "abc");

    assertThat(result.subject().peakBytes().orElseThrow()).isGreaterThan(20_000_000);
    assertThat(result.peer().peakBytes().orElseThrow()).isLessThan(20_000_000);
  }
}
