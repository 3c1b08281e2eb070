package dev.trefoil.connectors.queue;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.support.Staging;
import dev.trefoil.lang.source.IoFailures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native code. The driver unpacks it into a temporary file that only an orderly exit
 * deletes, so here it gets a folder that goes as soon as the code is loaded. After a kill in
 * between, the next process clears that folder.
 */
final class SqliteLibrary {
  private static final String FOLDER = "org.sqlite.tmpdir";
  private static final String INSTALLED = "org.sqlite.lib.path";

  private static boolean loaded;

  private SqliteLibrary() {}

  static synchronized void load() throws SystemFailure {
    if (loaded || System.getProperty(INSTALLED) != null) {
      return;
    }
    String chosen = System.getProperty(FOLDER);
    Path temp = Path.of(chosen != null ? chosen : System.getProperty("java.io.tmpdir"));
    try {
      Path own =
          requireNonNull(
              new Staging()
                  .newFile(temp.toAbsolutePath().resolve(UUID.randomUUID().toString()))
                  .getParent());
      try {
        System.setProperty(FOLDER, own.toString());
        loaded = SQLiteJDBCLoader.initialize();
      } finally {
        restore(chosen);
        Staging.discardAll(own);
      }
    } catch (Exception e) {
      throw new SystemFailure(
          "SQLite's native library cannot be unpacked and loaded in "
              + temp
              + ": "
              + (e instanceof IOException io ? IoFailures.reason(io) : e.getMessage()),
          e);
    }
  }

  private static void restore(@Nullable String folder) {
    if (folder == null) {
      System.clearProperty(FOLDER);
    } else {
      System.setProperty(FOLDER, folder);
    }
  }
}
