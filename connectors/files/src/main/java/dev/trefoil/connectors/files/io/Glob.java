package dev.trefoil.connectors.files.io;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.support.LocalPaths;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.PatternSyntaxException;

/**
 * Expands a pattern as a shell would: {@code **} crosses folders, and no wildcard matches a leading
 * dot.
 */
final class Glob {
  private final Path base;
  private final List<String> segments;
  private final Set<String> found = new TreeSet<>();

  private Glob(Path base, List<String> segments) {
    this.base = base;
    this.segments = segments;
  }

  /** The matching files in name order, spelled like the pattern. */
  static List<String> expand(Path base, String pattern) throws IOException {
    // "**.csv" is short for "**/*.csv".
    Glob glob = new Glob(base, List.of(pattern.replaceAll("\\*\\*(?!/)", "**/*").split("/", -1)));
    try {
      glob.visit("", 0);
    } catch (PatternSyntaxException e) {
      throw new FileUseException("it is not a pattern: " + e.getDescription());
    } catch (DirectoryIteratorException e) {
      throw requireNonNull(e.getCause());
    }
    return List.copyOf(glob.found);
  }

  private void visit(String prefix, int index) throws IOException {
    String segment = segments.get(index);
    if (segment.equals("**")) {
      visit(prefix, index + 1);
    }
    boolean literal =
        segment.chars().noneMatch(c -> "*?[{".indexOf(c) >= 0)
            || LocalPaths.exists(base.resolve(prefix + segment));
    for (String name : literal ? List.of(segment) : matching(base.resolve(prefix), segment)) {
      Path path = base.resolve(prefix + name);
      if (segment.equals("**")) {
        if (LocalPaths.isFolder(path, LinkOption.NOFOLLOW_LINKS)) {
          visit(prefix + name + "/", index);
        }
      } else if (index < segments.size() - 1) {
        visit(prefix + name + "/", index + 1);
      } else if (LocalPaths.isFile(path)) {
        found.add(prefix + name);
      }
    }
  }

  private static List<String> matching(Path folder, String segment) throws IOException {
    List<String> names = new ArrayList<>();
    if (LocalPaths.isFolder(folder)) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(folder, segment)) {
        children.forEach(child -> names.add(String.valueOf(child.getFileName())));
      }
    }
    names.removeIf(name -> name.startsWith(".") && !segment.startsWith("."));
    return names;
  }
}
