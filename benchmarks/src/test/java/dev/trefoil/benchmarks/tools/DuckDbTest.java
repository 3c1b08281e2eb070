package dev.trefoil.benchmarks.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DuckDbTest {
  @TempDir Path folder;

  private ProcessBuilder prepare(String sql, Path files) throws Exception {
    BenchmarkJob job = new BenchmarkJob(folder, "job");
    Files.writeString(job.query(), sql);
    return new DuckDb()
        .prepare(job, Map.of("input", files.resolve("in.csv")), files.resolve("out.csv"));
  }

  @Test
  void keepsAwkwardPathsAsTextAndInstallsNoExtensions() throws Exception {
    Path files = Files.createDirectory(folder.resolve("it's '${output}' $1; --"));
    Files.writeString(files.resolve("in.csv"), "id,name\n1,Léa\n");
    String sql =
        """
        COPY (SELECT name, current_setting('autoinstall_known_extensions') AS installs
              FROM read_csv('${input}')) TO '${output}'
        """;

    assertThat(prepare(sql, files).start().waitFor()).isZero();
    assertThat(Files.readString(files.resolve("out.csv"))).isEqualTo("name,installs\nLéa,false\n");
  }

  @Test
  void failsWithDuckDbsOwnMessage() throws Exception {
    Process process = prepare("SELECT no_such_column", folder).start();

    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8))
        .contains("no_such_column");
    assertThat(process.waitFor()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"${input}", "'${inptu}'", "'${input}.gz'"})
  void refusesAPlaceholderThatIsNotAWholeKnownLiteral(String placeholder) {
    assertThatThrownBy(() -> prepare("SELECT *\nFROM " + placeholder, folder))
        .hasMessageContaining("job.sql:2: cannot fill");
  }
}
