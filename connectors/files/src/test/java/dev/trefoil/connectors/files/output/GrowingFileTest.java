package dev.trefoil.connectors.files.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.files.archive.Segment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrowingFileTest {
  @TempDir Path folder;

  private static Part part(String file, int offset, int length) {
    return new Part(file, offset, length, 1, new Segment(false, length, offset), "");
  }

  /** The last case is large enough to be synced on the way. */
  @ParameterizedTest
  @CsvSource({
    "a.txt,0,1",
    "a.gz,0,1",
    "a.txt,1,50",
    "a.txt,40,50",
    "a.gz,40,50",
    "a.txt,40,2000000"
  })
  void itEqualsThePartsJoinedAtTheEnd(String name, int units, int partSize) throws IOException {
    Workspace workspace = Workspace.create(folder.toString());
    Path target = folder.resolve(name);
    Path staging = Files.createDirectories(Path.of(workspace.beside(target.toString())));
    Random random = new Random(units);
    List<List<Part>> written = new ArrayList<>();
    for (int unit = 0; unit < units; unit++) {
      byte[] bytes = new byte[2 + random.nextInt(partSize)];
      random.nextBytes(bytes);
      String file = staging.resolve("part" + unit).toString();
      if (unit % 5 == 4) {
        written.add(List.of());
      } else {
        Files.write(Path.of(file), bytes);
        written.add(List.of(part(file, 0, 1), part(file, 1, bytes.length - 1)));
      }
    }
    OutputContent frame = new OutputContent(new Bracketed(), Compression.ofName(name), List.of());
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    new OutputContent(
            frame.format(), frame.compression(), written.stream().flatMap(List::stream).toList())
        .writeTo(expected);

    try (GrowingFile file = new GrowingFile(frame, target.toString(), workspace)) {
      for (List<Part> parts : written) {
        file.add(new StagedParts(parts));
      }
      CommitAction publish = file.finish().get(0);
      assertThat(target).doesNotExist();
      FileSystem.of(publish.target()).publish(publish.files().get(0), publish.target());
    }
    assertThat(Files.readAllBytes(target)).isEqualTo(expected.toByteArray());
    assertThat(staging).isEmptyDirectory();
  }
}
