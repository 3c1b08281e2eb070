package dev.trefoil.connectors.files.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalFileTest {
  private Path path;
  private LocalFile file;

  @BeforeEach
  void findTheFile(@TempDir Path folder) throws IOException {
    path = Files.writeString(folder.resolve("in.csv"), "old1old2");
    Files.setLastModifiedTime(path, FileTime.fromMillis(1000));
    file = new LocalFile(path, "in.csv");
  }

  private void replaceByItsLikeness() throws IOException {
    Path next = Files.writeString(path.resolveSibling("next"), "new1new2");
    Files.setLastModifiedTime(next, FileTime.fromMillis(1000));
    Files.move(next, path, StandardCopyOption.ATOMIC_MOVE);
  }

  @Test
  void aFileThatIsReplacedIsReadToItsEndButNotOpenedAgain() throws IOException {
    try (InputStream in = file.open(0)) {
      replaceByItsLikeness();
      assertThat(in.readAllBytes()).asString(UTF_8).isEqualTo("old1old2");
    }
    assertThatThrownBy(() -> file.open(4))
        .isInstanceOf(InputException.class)
        .hasMessage("in.csv: the file was replaced while it was being read");
  }

  @ParameterizedTest
  @ValueSource(strings = {"new1new2", "old1old2more"})
  void aFileThatIsRewrittenOrGrowsGivesNoNewByte(String content) throws IOException {
    try (InputStream in = file.open(0)) {
      assertThat(in.readNBytes(4)).asString(UTF_8).isEqualTo("old1");
      Files.writeString(path, content);
      assertThatThrownBy(in::read)
          .hasMessage("in.csv: the file was changed while it was being read");
    }
  }

  @Test
  void aRewriteIsNoticedThoughItsTimeIsSetBack() throws IOException {
    Object before = Files.getAttribute(path, "unix:ctime");
    while (Files.getAttribute(path, "unix:ctime").equals(before)) {
      Files.writeString(path, "new1new2");
      Files.setLastModifiedTime(path, FileTime.fromMillis(1000));
    }
    assertThatThrownBy(() -> file.open(0)).hasMessageContaining("was changed");
  }

  @Test
  void aNewModeOrLinkIsNoChange() throws IOException {
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("r--------"));
    Files.createLink(path.resolveSibling("backup"), path);
    try (InputStream in = file.open(4)) {
      assertThat(in).hasContent("old2");
    }
  }

  @Test
  void aDeletedFileIsNamed() throws IOException {
    Files.delete(path);
    assertThatThrownBy(() -> file.open(0))
        .hasMessage("in.csv: the file was deleted while it was being read");
  }
}
