package dev.trefoil.connectors.support;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.source.IoFailures;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Optional;

/** What {@link Files} does not tell about a path, or tells only by hiding a failure. */
public final class LocalPaths {
  private static final int MAX_LINKS = 40;

  private LocalPaths() {}

  /** What is at a path, if anything. Unlike {@link Files#exists}, it fails if the machine does. */
  public static Optional<BasicFileAttributes> find(Path path, LinkOption... options)
      throws IOException {
    try {
      return Optional.of(Files.readAttributes(path, BasicFileAttributes.class, options));
    } catch (IOException e) {
      if (SystemFailure.isBehind(e)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  public static boolean exists(Path path) throws IOException {
    return find(path).isPresent();
  }

  public static boolean isFile(Path path) throws IOException {
    return find(path).filter(BasicFileAttributes::isRegularFile).isPresent();
  }

  public static boolean isFolder(Path path, LinkOption... options) throws IOException {
    return find(path, options).filter(BasicFileAttributes::isDirectory).isPresent();
  }

  /** An absolute path with every link followed, also one to something that does not exist yet. */
  public static Path real(Path path) throws IOException {
    return real(path, 0);
  }

  private static Path real(Path path, int links) throws IOException {
    Path parent = path.getParent();
    if (parent == null || exists(path)) {
      return path.toRealPath();
    }
    Path place = real(parent, links).resolve(requireNonNull(path.getFileName())).normalize();
    if (!Files.isSymbolicLink(place)) {
      return place;
    }
    if (links == MAX_LINKS) {
      throw new FileUseException("its symbolic links form a loop");
    }
    return real(place.resolveSibling(Files.readSymbolicLink(place)), links + 1);
  }

  /** Gives a new file the owner, group and permissions of the one that it will replace, if any. */
  public static void inheritAccess(Path old, Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (view == null || !exists(old)) {
      return;
    }
    PosixFileAttributes wanted = Files.readAttributes(old, PosixFileAttributes.class);
    PosixFileAttributes given = view.readAttributes();
    view.setPermissions(wanted.permissions());
    try {
      // The group first, since a user who may not give a file away may still choose that.
      if (!given.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
      }
      if (!given.owner().equals(wanted.owner())) {
        view.setOwner(wanted.owner());
      }
    } catch (FileSystemException e) {
      Console.STANDARD.printError(
          "warning: "
              + old
              + " cannot stay with its owner and group, "
              + wanted.owner().getName()
              + ":"
              + wanted.group().getName()
              + ": "
              + IoFailures.reason(e));
    }
  }
}
