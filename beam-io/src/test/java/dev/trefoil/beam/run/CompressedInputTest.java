package dev.trefoil.beam.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.steps.Bench;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One gzip file that is cut into many units as it is decompressed. */
class CompressedInputTest {
  private static final int ROWS = 150_000;
  private static final String COPY =
      """
      pipeline:
        type: chain
        transforms:
          - {type: ReadFromCsv, config: {path: "*.gz", schema: {n: integer, note: string}}}
          - {type: WriteToCsv, config: {path: out.csv}}
      """;

  @TempDir Path folder;

  private Bench bench() {
    return new Bench(folder, new SizeLimits(1 << 16, 1 << 20, 0, Long.MAX_VALUE));
  }

  private static String rows() {
    return IntStream.range(0, ROWS)
        .mapToObj(n -> n + ",\"a\n" + n + "\"\n")
        .collect(Collectors.joining());
  }

  private Path gzip(String name, String rows) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      out.write(("n,note\n" + rows).getBytes(UTF_8));
    }
    return folder.resolve(name);
  }

  @Test
  void keepsTheOrderOfRecordsAndOfFiles() throws IOException {
    gzip("a.gz", rows());
    gzip("b.gz", "-1,small\n");
    gzip("c.gz", rows());

    bench().succeed(COPY);

    assertThat(bench().read("out.csv")).isEqualTo("n,note\n" + rows() + "-1,small\n" + rows());
  }

  @Test
  void namesTheFirstBadRecordWithItsLine() throws IOException {
    gzip("a.gz", rows() + "x,first\n" + rows() + "y,second\n");

    assertThat(bench().run(COPY).failure().orElseThrow()).contains("a.gz:" + (2 * ROWS + 2) + ": ");
  }

  @Test
  void aFileThatIsCutShortFailsTheRun() throws IOException {
    Path file = gzip("a.gz", rows());
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 100));

    assertThat(bench().run(COPY).failure().orElseThrow()).contains("a.gz");
    assertThat(folder.resolve("out.csv")).doesNotExist();
  }
}
