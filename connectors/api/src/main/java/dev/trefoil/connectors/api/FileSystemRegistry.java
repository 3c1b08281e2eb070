package dev.trefoil.connectors.api;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** The file systems on the class path. */
final class FileSystemRegistry {
  private static final List<FileSystem> ALL =
      ServiceLoader.load(FileSystem.class, FileSystem.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(FileSystem::isFallback))
          .toList();

  private FileSystemRegistry() {}

  static FileSystem of(String path) {
    for (FileSystem system : ALL) {
      if (system.accepts(path)) {
        return system;
      }
    }
    throw new IllegalArgumentException("no file system for " + path + " is on the class path");
  }
}
