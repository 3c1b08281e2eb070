package dev.trefoil.pipeline.output;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.files.archive.ZipMerge;
import dev.trefoil.connectors.files.archive.ZipWriter;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a run's outputs visible. All are staged in full before any takes its place, and what can
 * still fail, such as a pipe or a queue, comes before the renames.
 */
public final class Commit {
  private final Workspace workspace;
  private final List<Step> first = new ArrayList<>();
  private final List<Step> renames = new ArrayList<>();
  private final Map<String, Map<String, OutputContent>> zips = new LinkedHashMap<>();

  /** Something that a commit does. */
  public interface Action {
    void run() throws IOException;
  }

  /** Writes a file's bytes. */
  interface Filler {
    void fill(OutputStream out) throws IOException;
  }

  private record Step(String target, Action action) {}

  public Commit(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Adds an action that comes before any file is replaced. */
  public void first(String target, Action action) {
    first.add(new Step(target, action));
  }

  /** Stages files side by side, since there may be some compressing left to do. */
  void files(Map<String, OutputContent> contents) throws IOException {
    List<String> targets = List.copyOf(contents.keySet());
    String[] staged = new String[targets.size()];
    AtomicReference<@Nullable IOException> failure = new AtomicReference<>();
    IntStream.range(0, staged.length)
        .parallel()
        .filter(i -> failure.get() == null)
        .forEach(
            i -> {
              try {
                staged[i] =
                    fill(targets.get(i), requireNonNull(contents.get(targets.get(i)))::writeTo);
              } catch (IOException e) {
                failure.compareAndSet(null, e);
              }
            });
    IOException failed = failure.get();
    if (failed != null) {
      throw failed;
    }
    for (int i = 0; i < staged.length; i++) {
      staged(staged[i], targets.get(i));
    }
  }

  /** Writes a new file beside the target, and gives its path. */
  private String fill(String target, Filler filler) throws IOException {
    String staged = Workspace.newFileIn(workspace.beside(target));
    try (OutputStream out = FileSystem.of(target).create(staged)) {
      filler.fill(out);
    }
    return staged;
  }

  /** Takes a whole file that is to replace the target. */
  void staged(String staged, String target) throws IOException {
    FileSystem storage = FileSystem.of(target);
    storage.prepare(staged, target);
    renames.add(new Step(target, () -> storage.publish(staged, target)));
  }

  void zipEntry(String zip, String entry, OutputContent content) {
    zips.computeIfAbsent(FilePath.canonical(zip), key -> new LinkedHashMap<>()).put(entry, content);
  }

  /** The exception's message is for users. */
  public void complete() throws IOException {
    for (Map.Entry<String, Map<String, OutputContent>> zip : zips.entrySet()) {
      run(new Step(zip.getKey(), () -> stageZip(zip.getKey(), zip.getValue())));
    }
    for (Step step : first) {
      run(step);
    }
    Closeable together = RunResources.postponeClosing();
    try (together) {
      rename();
    }
  }

  private void rename() throws IOException {
    List<String> replaced = new ArrayList<>();
    for (Step step : renames) {
      try {
        run(step);
      } catch (IOException e) {
        throw replaced.isEmpty()
            ? e
            : new IOException(
                e.getMessage() + "; already replaced: " + String.join(", ", replaced), e);
      }
      replaced.add(step.target());
    }
  }

  private static void run(Step step) throws IOException {
    try {
      step.action().run();
    } catch (IOException e) {
      throw cannotWrite(step.target(), e);
    }
  }

  public static IOException cannotWrite(Object target, IOException cause) {
    return new IOException("cannot write " + target + ": " + IoFailures.reason(cause), cause);
  }

  /**
   * A first archive is merged too, so that the next run of the same records gives the same bytes.
   */
  private void stageZip(String target, Map<String, OutputContent> entries) throws IOException {
    FileSystem storage = FileSystem.of(target);
    ByteSource added = storage.find(fill(target, out -> writeZip(entries, out))).orElseThrow();
    ByteSource old = storage.find(target).orElse(null);
    staged(fill(target, out -> ZipMerge.write(old, added, out)), target);
  }

  private static void writeZip(Map<String, OutputContent> entries, OutputStream out)
      throws IOException {
    try (ZipWriter zip = new ZipWriter(out)) {
      for (Map.Entry<String, OutputContent> entry : entries.entrySet()) {
        try (OutputStream content = zip.entry(entry.getKey())) {
          entry.getValue().writeTo(content);
        }
      }
    }
  }
}
