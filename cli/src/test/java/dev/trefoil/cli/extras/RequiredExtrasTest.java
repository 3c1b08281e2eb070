package dev.trefoil.cli.extras;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.pipeline.load.Extra;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RequiredExtrasTest {
  private static final List<Extra> INSTALLED =
      List.of(
          Extra.parse("flink", "runner flink"),
          Extra.parse("spark", "runner spark"),
          Extra.parse("sql", "# step Map\nstep Sql\n"),
          Extra.parse("kafka", "step WriteToKafka\r\nprefix kafka://\r\n"),
          Extra.parse("sheets", "step ReadFromSheet\nsuffix .sheet"),
          Extra.parse("store", "prefix store://"));

  @TempDir Path folder;

  private Set<String> of(String pipeline, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("p.yaml"), pipeline);
    return new RequiredExtras(
            Stream.concat(Stream.of("run", file.toString()), Stream.of(more)).toList(), INSTALLED)
        .names();
  }

  @Test
  void aWordInACommentOrANameNeedsNothing() throws IOException {
    assertThat(of("# runner: flink, 'kafka://h/t'\npipeline: {type: Map, name: Sql}")).isEmpty();
  }

  @Test
  void stepTypesAndQueueNamesAreFound() throws IOException {
    assertThat(of("pipeline: {transforms: [{type: Sql}, {type: WriteToKafka}]}"))
        .containsExactly("sql", "kafka");
    assertThat(of("parameters: {q: jobs}", "-P", "q=kafka://h/t")).containsExactly("kafka");
    assertThat(new RequiredExtras(List.of("queue", "size", "kafka://h/t"), INSTALLED).names())
        .containsExactly("kafka");
  }

  @Test
  void theCommandLineOverridesTheRunnerOfTheFile() throws IOException {
    String file = "parameters: {r: spark}\noptions: {runner: '${r}'}";
    assertThat(of(file)).containsExactly("spark");
    assertThat(of(file, "-Pr=FlinkRunner")).containsExactly("flink");
    assertThat(of(file, "--runner", "direct")).isEmpty();
    assertThat(of("options: {runner: flink, parallelism: 2}", "--runner=direct"))
        .containsExactly("flink");
  }

  @Test
  void importsAreFollowedEvenInACircle() throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    Files.writeString(folder.resolve("step.ctl"), "import 'lib/a.ctl';");
    Files.writeString(folder.resolve("lib/a.ctl"), "import 'step.ctl'; import \"b.ctl\";");
    Files.writeString(folder.resolve("lib/b.ctl"), "string name = \"kafka://h/t\";");
    assertThat(of("pipeline: {type: Map, config: {file: step.ctl}}")).containsExactly("kafka");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.sheet", "A.SHEET.gz", "zip:(a.zip)#b.sheet", "gzip:(a.sheet.gz)"})
  void aFileThatCodeNamesNeedsTheFormatOfItsSuffix(String path) throws IOException {
    assertThat(of("pipeline: {config: {code: 'pull(file(\"" + path + "\"));'}}"))
        .containsExactly("sheets");
  }

  @Test
  void aFieldOrALongerSuffixNeedsNoFormat() throws IOException {
    assertThat(of("pipeline: {config: {path: a.sheets, code: 'trim($in.0.sheet);'}}")).isEmpty();
  }

  @Test
  void anAddressIsFoundInAPathAnArchiveAndAnOption() throws IOException {
    assertThat(of("pipeline: {config: {path: 'store://b/k'}}")).containsExactly("store");
    assertThat(of("pipeline: {config: {path: 'zip:(store://b/k)#a'}}")).containsExactly("store");
    assertThat(of("options: {temp_location: 'store://b/k'}")).containsExactly("store");
    assertThat(of("pipeline: []", "--tempLocation=store://b/k")).containsExactly("store");
    assertThat(of("pipeline: {config: {path: 'restore://b/k'}}")).isEmpty();
  }

  @Test
  void librariesAreRelativeToThePipeline() throws IOException {
    Path file = Files.writeString(folder.resolve("p.yaml"), "libraries: ['${jar}', b.jar]");
    List<String> arguments = List.of("run", file.toString(), "-Pjar=a.jar", "--classpath", "/c:/d");

    assertThat(new RequiredExtras(arguments, INSTALLED).libraries())
        .containsExactly("/c", "/d", folder + "/a.jar", folder + "/b.jar");
  }
}
