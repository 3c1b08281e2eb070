package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.FilePath;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Standard output, a pipe or a device, which is written to and not replaced. */
record StreamDestination(FilePath path) implements Destination {
  @Override
  public Optional<String> identity() {
    return Optional.empty();
  }

  @Override
  public boolean isStream() {
    return true;
  }

  @Override
  public void deliver(OutputContent content, Commit commit) {
    commit.first(
        toString(),
        () -> {
          if (path.isStandardStream()) {
            System.out.flush();
            content.writeTo(
                new CountingStream(new java.io.FileOutputStream(java.io.FileDescriptor.out)));
            return;
          }
          try (OutputStream out =
              Files.newOutputStream(Path.of(path.resolved()), StandardOpenOption.APPEND)) {
            content.writeTo(out);
          }
        });
  }

  @Override
  public String toString() {
    return path.isStandardStream() ? "standard output" : path.written();
  }
}
