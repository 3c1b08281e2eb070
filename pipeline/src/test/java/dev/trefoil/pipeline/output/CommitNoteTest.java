package dev.trefoil.pipeline.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FileUseException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CommitNoteTest {
  private static String versionOne() throws IOException {
    try (InputStream in = CommitNoteTest.class.getResourceAsStream("/commit-note-1.txt")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void versionOneIsReadAndWritten() throws IOException {
    CommitNote note =
        new CommitNote(
            "/jobs/nightly.yaml",
            List.of("/data/out/.trefoil-run-5d1c", "/tmp/.trefoil-run-5d1c"),
            List.of(
                CommitAction.publish(
                    "/data/out/.trefoil-run-5d1c/9a41", "/data/out/100% of\norders.csv"),
                new CommitAction(
                    "queue-acknowledge",
                    "/data/orders.queue",
                    List.of(),
                    Map.of("messages", "1-500,502-502", "pushed-by", "1700000000000"))));
    assertThat(CommitNote.parse(versionOne())).isEqualTo(note);
    assertThat(note.text()).isEqualTo(versionOne());
  }

  @Test
  void aNoteThatIsCutShortOrNewerIsRefused() throws IOException {
    String text = versionOne();
    for (int length = 0; length < text.length() - 1; length++) {
      String start = text.substring(0, length);
      assertThatThrownBy(() -> CommitNote.parse(start)).isInstanceOf(FileUseException.class);
    }
    assertThatThrownBy(() -> CommitNote.parse(text.replace("commit 1", "commit 2")))
        .hasMessageContaining("not of version 1");
  }
}
