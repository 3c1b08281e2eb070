package dev.trefoil.connectors.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Users keep queues across releases. The fixture of a released version must never change. */
class QueueFormatTest {
  private static final String DRAIN = "drain(queue('q')).toList()";
  private static final String LAYOUT =
      """
      SELECT sql FROM sqlite_master WHERE sql NOT NULL
      UNION ALL SELECT application_id || ' ' || user_version FROM pragma_application_id, pragma_user_version
      """;

  @TempDir Path folder;

  private Connection connect(String name) throws SQLException {
    return DriverManager.getConnection("jdbc:sqlite:" + folder.resolve(name));
  }

  private void execute(String script) throws SQLException {
    try (Connection connection = connect("q");
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(script);
    }
  }

  private void makeVersion1() throws Exception {
    execute(Files.readString(Path.of("src/test/resources/queue/version-1.sql")));
  }

  private List<String> layout(String name) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Connection connection = connect(name);
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(LAYOUT)) {
      while (rows.next()) {
        lines.add(rows.getString(1));
      }
    }
    return lines;
  }

  private void assertRefusedAndUntouched(String reason) throws IOException {
    byte[] before = Files.readAllBytes(folder.resolve("q"));
    assertThat(Script.eval(folder, DRAIN)).startsWith("fails:").contains("q: ", reason);
    assertThat(Script.eval(folder, "1 --> queue('q');")).startsWith("fails:").contains(reason);
    assertThat(folder.resolve("q")).hasBinaryContent(before);
    assertThat(Script.names(folder)).containsExactly("q");
  }

  @Test
  void version1OpensWithTheMessagesOfItsDeadConsumer() throws Exception {
    makeVersion1();
    try (MessageQueue queue = Queues.open("q", folder.toString())) {
      assertThat(queue.take(1).get(0).pushedAt()).isEqualTo("2024-03-01T09:30:00Z");
    }
    assertThat(Script.eval(folder, "3 --> queue('q'); " + DRAIN)).isEqualTo("[held, {id=7}, 3]");
  }

  @Test
  void aNewQueueIsWrittenAsVersion1() throws Exception {
    makeVersion1();
    Script.run(folder, "1 --> queue('new');");
    assertThat(layout("new")).containsExactlyInAnyOrderElementsOf(layout("q"));
  }

  @Test
  void aNewerVersionIsRefused() throws Exception {
    makeVersion1();
    execute("PRAGMA user_version = 2");
    assertRefusedAndUntouched("format version 2, and this Trefoil knows only version 1");
  }

  @Test
  void anotherProgramsDatabaseIsRefused() throws Exception {
    execute("CREATE TABLE messages (text)");
    assertRefusedAndUntouched("not a Trefoil queue");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100, 10_000})
  void aTextFileIsRefused(int size) throws IOException {
    Files.writeString(folder.resolve("q"), "x".repeat(size));
    assertRefusedAndUntouched("not a Trefoil queue");
  }

  @Test
  void aTruncatedQueueIsRefused() throws IOException {
    Script.run(folder, "lpad('', 100000, 'x') --> queue('whole');");
    Path whole = folder.resolve("whole");
    Files.write(folder.resolve("q"), Arrays.copyOf(Files.readAllBytes(whole), 40_960));
    Files.delete(whole);
    assertRefusedAndUntouched("damaged");
  }
}
