package dev.trefoil.connectors.files.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.FilePart;
import dev.trefoil.connectors.api.InputFile;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.files.csv.CsvFileFormat;
import dev.trefoil.lang.runtime.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LineBlocksTest {
  private static final List<String> CELLS =
      List.of(
          "a",
          "",
          "é",
          "5\" nail",
          "\"x,y\"",
          "\"one\ntwo\"",
          "\"\r\n\"\"\n\"",
          "\"\n1,2\n3,4\n\"");
  private static final List<String> ENDS = List.of("\n", "\r\n", "\r", "\n\n", ",extra\n");

  @Test
  void blocksOfAnySizeGiveTheRecordsAndLinesOfTheWholeFile() throws IOException {
    Random random = new Random(14);
    int blocks = 0;
    for (int round = 0; round < 300; round++) {
      StringBuilder text = new StringBuilder("p,q\n" + "r,s\n".repeat(60));
      for (int row = 0; row < 50; row++) {
        text.append(
            CELLS.get(random.nextInt(CELLS.size()))
                + ","
                + CELLS.get(random.nextInt(CELLS.size()))
                + ENDS.get(random.nextInt(ENDS.size())));
      }
      // Like a compressed file, one in another encoding can only be read from its start.
      InputFile file =
          new CsvFileFormat()
              .defaultInput()
              .open(
                  new MemoryFile(text.toString().getBytes(UTF_16), "in.csv"),
                  null,
                  Settings.DEFAULT);
      List<String> records = new ArrayList<>();
      try (Split.Sequence<FilePart> parts =
          file.inSequence(2 + random.nextInt(200)).orElseThrow()) {
        for (Optional<FilePart> part = parts.next(); part.isPresent(); part = parts.next()) {
          records.addAll(read(file, part.get()));
          blocks++;
        }
      }
      assertThat(records).isEqualTo(read(file, file));
    }
    assertThat(blocks).isGreaterThan(2000);
  }

  private static List<String> read(InputFile file, FilePart part) throws IOException {
    List<String> records = new ArrayList<>();
    try (RecordReader reader =
        part.read(ReadRequest.of(file.inferSchema(), true, Settings.DEFAULT))) {
      while (reader.next()) {
        records.add(reader.location() + " " + reader.rawText() + " " + reader.problem());
      }
    }
    return records;
  }
}
