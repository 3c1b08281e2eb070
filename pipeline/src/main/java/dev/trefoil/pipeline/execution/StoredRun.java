package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.pipeline.shuffle.ShuffleCodec;
import dev.trefoil.pipeline.shuffle.SortedRun;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;

/**
 * A run of a large side input, in a file that all workers can read. Engines hold a side input in
 * each worker's heap, outside the memory budget, so only the file's name goes that way.
 */
public record StoredRun(String file) implements Serializable {
  static StoredRun write(SortedRun run, Workspace workspace) throws IOException {
    String file = Workspace.newFileIn(workspace.scratch());
    try (OutputStream out = FileSystem.of(file).create(file)) {
      ShuffleCodec.writeRun(run, out);
    }
    return new StoredRun(file);
  }

  SortedRun read() throws IOException {
    try (InputStream in =
        new BufferedInputStream(
            FileSystem.of(file)
                .find(file)
                .orElseThrow(() -> new NoSuchFileException(file))
                .open(0))) {
      return ShuffleCodec.readRun(in);
    }
  }
}
