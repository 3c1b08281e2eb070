package dev.trefoil.connectors.api;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Where one run keeps its unfinished files.
 *
 * @param temp the folder under which it keeps those that belong to no output
 * @param pipeline the absolute path of its pipeline file, by which later runs know its commit note;
 *     empty if there is none
 */
public record Workspace(String runId, String temp, String pipeline) implements Serializable {
  /** How the name of a staging folder starts. */
  public static final String PREFIX = ".trefoil-run-";

  /** The same run, with another folder for temporary files. */
  public Workspace withTemp(String folder) {
    return new Workspace(runId, folder, pipeline);
  }

  public static Path systemTemp() {
    return Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
  }

  public static Workspace create(String temp) {
    return new Workspace(uniqueName(), temp, "");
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
