package dev.trefoil.beam.run;

import dev.trefoil.connectors.api.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Snappy, which Beam unpacks into a temporary file when it first serializes a transform. */
final class SnappyLibrary {
  private static final String FOLDER = "org.xerial.snappy.tempdir";
  private static final int SIZE = 400 << 10;

  private SnappyLibrary() {}

  /** In a run's own folder, the file is cleared after a kill. */
  static synchronized void unpackInto(String scratch) throws IOException {
    // Another place than the system's may forbid running code.
    if (System.getProperty(FOLDER) == null && scratch.startsWith(Workspace.systemTemp() + "/")) {
      // On a full disk Snappy would print a stack trace, and fail without naming the cause.
      Files.delete(Files.write(Path.of(Workspace.newFileIn(scratch)), new byte[SIZE]));
      System.setProperty(FOLDER, scratch);
    }
  }
}
