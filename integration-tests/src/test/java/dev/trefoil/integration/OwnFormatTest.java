package dev.trefoil.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sample that adds a file format. Its jar is on no class path but the pipeline's own. */
class OwnFormatTest {
  private static final String SOURCE = "src/main/java/dev/trefoil/samples/ltsv/LtsvFormat.java";

  @TempDir Path scratch;
  private Path sample;

  @BeforeEach
  void buildTheJar() throws IOException {
    sample = Folders.sample("own-format", scratch);
    String classes = scratch.resolve("classes").toString();
    Files.createDirectories(sample.resolve("target"));
    tool(
        "javac",
        "-proc:none",
        "-d",
        classes,
        "-cp",
        System.getProperty("java.class.path"),
        sample.resolve(SOURCE).toString());
    tool(
        "jar",
        "cf",
        sample.resolve("target/ltsv.jar").toString(),
        "-C",
        classes,
        ".",
        "-C",
        sample.resolve("src/main/resources").toString(),
        ".");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(sample.resolve("logs/wednesday.ltsv.gz")))) {
      out.write("time:2024-03-06T07:00:00Z\tpath:/menu\tstatus:200\tbytes:10\n".getBytes(UTF_8));
    }
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  private Outcome trefoil(String command) throws Exception {
    return Trefoil.launched(sample, List.of(command, "pipeline.yaml"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "flink"})
  void readsAPatternWithAGzipFileAndWrites(String runner) throws Exception {
    Outcome outcome =
        Trefoil.launched(sample, List.of("run", "pipeline.yaml", "--runner=" + runner));

    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    assertThat(sample.resolve("out/traffic.ltsv"))
        .hasContent("path:/\tbytes:5120\npath:/menu\tbytes:1800\n");
  }

  @Test
  void isCheckedAndPreviewedLikeAnyOther() throws Exception {
    assertThat(Files.readAllLines(sample.resolve(SOURCE))).hasSizeLessThan(150);
    assertThat(trefoil("check").exitCode()).isZero();
    assertThat(trefoil("preview").out()).contains("/menu", "5120");

    Path pipeline = sample.resolve("pipeline.yaml");
    Files.writeString(pipeline, Files.readString(pipeline).replace("WriteToLtsv", "WriteToLtvs"));
    assertThat(trefoil("check").err()).contains("did you mean", "WriteToLtsv");
  }

  @Test
  void aBadCellIsNamedWithItsPlace() throws Exception {
    Files.writeString(sample.resolve("logs/z.ltsv"), "status:200\nstatus:fine\n");

    assertThat(trefoil("run").err()).contains("logs/z.ltsv:2", "field 'status'");
  }
}
