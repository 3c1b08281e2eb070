package dev.trefoil.connectors.api;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Where one run keeps its unfinished files.
 *
 * @param temp the folder under which it keeps those that belong to no output
 */
public record Workspace(String runId, String temp) implements Serializable {
  public static final String PREFIX = ".trefoil-run-";

  public static Path systemTemp() {
    return Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
  }

  public static Workspace create(String temp) {
    return new Workspace(uniqueName(), temp);
  }

  /** A name that no other run, and no other attempt at the same work, has. */
  public static String uniqueName() {
    java.util.concurrent.ThreadLocalRandom random =
        java.util.concurrent.ThreadLocalRandom.current();
    return HexFormat.of().toHexDigits(random.nextLong() ^ ProcessHandle.current().pid());
  }

  public String scratch() {
    return temp + "/" + PREFIX + runId;
  }

  /** A folder on the same file system as a file, so that a rename can replace that file. */
  public String beside(String file) {
    return file.substring(
            0, Math.max(file.lastIndexOf('/'), file.lastIndexOf(java.io.File.separatorChar)) + 1)
        + PREFIX
        + runId;
  }

  public static String newFileIn(String folder) {
    return folder + "/" + uniqueName();
  }
}
