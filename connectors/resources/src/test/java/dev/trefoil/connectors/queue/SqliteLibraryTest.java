package dev.trefoil.connectors.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.ScriptProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteLibraryTest {
  @Test
  void aKilledProcessLeavesNoCopyAndClearsThatOfAnEarlierOne(
      @TempDir Path folder, @TempDir Path temp) throws Exception {
    Files.createFile(Files.createDirectory(temp.resolve(".trefoil.pushed.1")).resolve("sqlite.so"));
    try (ScriptProcess process =
        new ScriptProcess(folder, "1 --> queue(\"q\"); print(\"pushed\"); sleep(100000);", temp)) {
      process.read(1);
      process.kill();
    }
    assertThat(folder.resolve("q")).isNotEmptyFile();
    assertThat(temp).isEmptyDirectory();
  }
}
