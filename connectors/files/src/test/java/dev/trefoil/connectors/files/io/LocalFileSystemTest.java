package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.contract.FileSystemContract;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class LocalFileSystemTest extends FileSystemContract {
  @TempDir Path folder;

  @Override
  protected String root() {
    return folder.toString();
  }
}
