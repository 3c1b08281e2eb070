package dev.trefoil.connectors.files.output;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.FinishTask;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.files.archive.ZipMerge;
import dev.trefoil.connectors.files.archive.ZipWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the parts of one file, and prepares it to replace its target.
 *
 * @param shares several where the file is a zip, or has sections
 */
record FileFinish(String target, List<Share> shares, Workspace workspace) implements FinishTask {
  /** What one writer puts into the file, or into an entry of it. */
  record Share(@Nullable String entry, OutputContent content) implements Serializable {}

  @Override
  public Optional<String> sharedTarget() {
    return Optional.of(FilePath.canonical(target));
  }

  @Override
  public FinishTask merge(FinishTask later) {
    return new FileFinish(
        target,
        Stream.concat(shares.stream(), ((FileFinish) later).shares.stream()).toList(),
        workspace);
  }

  @Override
  public List<CommitAction> run() throws IOException {
    FileSystem system = FileSystem.of(target);
    String staged = Workspace.newFileIn(workspace.beside(target));
    try (OutputStream out = system.stage(staged, target)) {
      if (shares.get(0).entry() == null) {
        OutputContent.write(shares.stream().map(Share::content).toList(), out);
      } else {
        // A first archive is merged too, so that the next run of these records gives the same
        // bytes.
        ZipMerge.write(system.find(target).orElse(null), newEntries(system), out);
      }
    }
    system.prepare(staged, target);
    return List.of(CommitAction.publish(staged, target));
  }

  private ByteSource newEntries(FileSystem system) throws IOException {
    Map<String, List<OutputContent>> entries = new LinkedHashMap<>();
    for (Share share : shares) {
      entries
          .computeIfAbsent(requireNonNull(share.entry()), name -> new ArrayList<>())
          .add(share.content());
    }
    String file = Workspace.newFileIn(workspace.beside(target));
    try (OutputStream out = system.create(file);
        ZipWriter zip = new ZipWriter(out)) {
      for (Map.Entry<String, List<OutputContent>> entry : entries.entrySet()) {
        OutputContent.write(entry.getValue(), zip.entry(entry.getKey()));
      }
    }
    return system.find(file).orElseThrow(() -> new NoSuchFileException(file));
  }
}
