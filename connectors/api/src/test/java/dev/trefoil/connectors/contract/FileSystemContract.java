package dev.trefoil.connectors.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.support.SmallFiles;
import dev.trefoil.connectors.support.StagingMarks;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What every {@link FileSystem} must do. */
public abstract class FileSystemContract {
  private final Workspace workspace = Workspace.create("");

  /** The resolved path of a folder, which is empty at the start of each test. */
  protected abstract String root();

  private FileSystem system() {
    return FileSystem.of(root());
  }

  private String prepared(String target, String content) throws IOException {
    String staged = Workspace.newFileIn(workspace.beside(target));
    try (OutputStream out = system().stage(staged, target)) {
      out.write(content.getBytes(UTF_8));
    }
    system().prepare(staged, target);
    return staged;
  }

  private String put(String name, String content) throws IOException {
    String target = root() + "/" + name;
    Closeable claim = system().claim(workspace.beside(target));
    try (claim) {
      system().publish(prepared(target, content), target);
    }
    return target;
  }

  private static String read(String path) throws IOException {
    return new String(SmallFiles.read(path).orElseThrow(), UTF_8);
  }

  private List<String> match(String pattern) throws IOException {
    return system().match(new FilePath("", root() + "/" + pattern)).stream()
        .map(file -> file.name().substring(root().length() + 1))
        .toList();
  }

  @Test
  void aTargetChangesOnlyWhenItIsPublishedAndOnlyOnce() throws IOException {
    String target = put("a", "old");
    Closeable claim = system().claim(workspace.beside(target));
    try (claim) {
      String staged = prepared(target, "new");
      assertThat(read(target)).isEqualTo("old");
      system().publish(staged, target);
      assertThat(read(target)).isEqualTo("new");

      system().publish(prepared(target, "newer"), target);
      system().publish(staged, target);
      assertThat(read(target)).isEqualTo("newer");
    }
    assertThat(system().list(root(), "")).containsExactly("a");
  }

  @Test
  void whatIsNotPublishedGoesWithItsFolderAndCannotBePublishedLater() throws IOException {
    String target = root() + "/a";
    String staged;
    Closeable claim = system().claim(workspace.beside(target));
    try (claim) {
      staged = prepared(target, "new");
    }
    assertThat(system().list(root(), "")).isEmpty();
    assertThatThrownBy(() -> system().publish(staged, target))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void aFolderStaysForAsLongAsItsCommitNote() throws IOException {
    String target = root() + "/a";
    String staging = workspace.beside(target);
    String staged;
    Closeable claim = system().claim(staging);
    try (claim) {
      staged = prepared(target, "new");
      StagingMarks.keepFor(staging + "/note", staging);
      SmallFiles.replace(staging, "note", new byte[1]);
    }
    system().claim(Workspace.create("").beside(target)).close();
    assertThat(system().list(root(), Workspace.PREFIX)).hasSize(1);

    Closeable taken = system().takeOver(staging).orElseThrow();
    try (taken) {
      system().publish(staged, target);
      system().clear(staging, "note"::equals);
    }
    assertThat(read(target)).isEqualTo("new");
    assertThat(system().list(root(), "")).containsExactly("a");
  }

  @Test
  void aRangeHasAnEndAndMustAllBeThere() throws IOException {
    String file = put("a", "0123456789");
    try (InputStream in = system().open(file, 2, 3)) {
      assertThat(in).hasContent("234");
    }
    assertThatThrownBy(() -> system().copy(file, 8, 3, OutputStream.nullOutputStream()))
        .isInstanceOf(IOException.class);
  }

  @Test
  void patternsAreAShells() throws IOException {
    for (String name :
        List.of("b.csv", "a.csv", ".hidden.csv", "c.txt", "in/d.csv", "run[1]/e.txt")) {
      put(name, "");
    }
    assertThat(match("*.csv")).containsExactly("a.csv", "b.csv");
    assertThat(match("{a,c}.*")).containsExactly("a.csv", "c.txt");
    assertThat(match("**.csv")).containsExactly("a.csv", "b.csv", "in/d.csv");
    assertThat(match("run[1]/*")).containsExactly("run[1]/e.txt");
    assertThat(match("*.json")).isEmpty();
    assertThat(system().find(root() + "/*.csv")).isEmpty();
    assertThat(system().list(root(), "i")).containsExactly("in");
  }
}
