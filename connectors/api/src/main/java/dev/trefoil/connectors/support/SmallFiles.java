package dev.trefoil.connectors.support;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads and writes files that fit in memory, on any file system. */
public final class SmallFiles {
  private SmallFiles() {}

  /** The bytes of a file; empty if it is missing. */
  public static Optional<byte[]> read(String path) throws IOException {
    if (!FileSystem.isRemote(path)) {
      try {
        return Optional.of(Files.readAllBytes(Path.of(path)));
      } catch (NoSuchFileException missing) {
        return Optional.empty();
      }
    }
    Optional<ByteSource> file = FileSystem.of(path).find(path);
    if (file.isEmpty()) {
      return Optional.empty();
    }
    try (InputStream in = file.get().open(0)) {
      return Optional.of(in.readAllBytes());
    }
  }

  /** Gives a file in a staging folder its content, durably and in one step. */
  public static void replace(String folder, String name, byte[] content) throws IOException {
    FileSystem system = FileSystem.of(folder);
    String staged = Workspace.newFileIn(folder);
    String target = folder + "/" + name;
    try (OutputStream out = system.stage(staged, target)) {
      out.write(content);
    }
    system.prepare(staged, target);
    system.publish(staged, target);
  }
}
