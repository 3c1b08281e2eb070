package dev.trefoil.cli.extras;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NeedsTest {
  @TempDir Path folder;

  private Set<Extra> of(String pipeline, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("p.yaml"), pipeline);
    return RequiredExtras.of(
        Stream.concat(Stream.of("run", file.toString()), Stream.of(more)).toList());
  }

  @Test
  void aWordInACommentOrANameNeedsNothing() throws IOException {
    assertThat(of("# runner: flink, 'kafka://h/t'\npipeline: {type: Map, name: Sql}")).isEmpty();
  }

  @Test
  void stepTypesAndQueueNamesAreFound() throws IOException {
    assertThat(of("pipeline: {transforms: [{type: Sql}, {type: WriteToKafka}]}"))
        .containsExactly(Extra.SQL, Extra.KAFKA);
    assertThat(of("parameters: {q: jobs}", "-P", "q=kafka://h/t")).containsExactly(Extra.KAFKA);
    assertThat(RequiredExtras.of(List.of("queue", "size", "kafka://h/t")))
        .containsExactly(Extra.KAFKA);
  }

  @Test
  void theCommandLineOverridesTheRunnerOfTheFile() throws IOException {
    String file = "parameters: {r: spark}\noptions: {runner: '${r}'}";
    assertThat(of(file)).containsExactly(Extra.SPARK);
    assertThat(of(file, "-Pr=FlinkRunner")).containsExactly(Extra.FLINK);
    assertThat(of(file, "--runner", "direct")).isEmpty();
    assertThat(of("options: {runner: flink, parallelism: 2}", "--runner=direct"))
        .containsExactly(Extra.FLINK);
  }

  @Test
  void importsAreFollowedEvenInACircle() throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    Files.writeString(folder.resolve("step.ctl"), "import 'lib/a.ctl';");
    Files.writeString(folder.resolve("lib/a.ctl"), "import 'step.ctl'; import \"b.ctl\";");
    Files.writeString(folder.resolve("lib/b.ctl"), "string name = \"kafka://h/t\";");
    assertThat(of("pipeline: {type: Map, config: {file: step.ctl}}")).containsExactly(Extra.KAFKA);
  }
}
