package dev.trefoil.pipeline.load;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A module that is on the class path only of the commands that need it, as its index describes it.
 * The index is the file {@code extras/NAME/index} in Trefoil's home, with a kind and a value on
 * each line, so reading it loads none of the module's classes.
 *
 * @param name that of its folder, and its word in {@code TREFOIL_EXTRAS}
 * @param steps the types of its steps
 * @param prefixes how the addresses that it opens begin, such as {@code kafka://}
 * @param suffixes how the names of the files that it reads end, in small letters
 * @param runners what {@code --runner} calls its engine, in small letters
 */
public record Extra(
    String name,
    List<String> steps,
    List<String> prefixes,
    List<String> suffixes,
    List<String> runners) {

  /** Trefoil's own folder, if the launcher has started this process. */
  public static Optional<Path> home() {
    return Optional.ofNullable(System.getProperty("trefoil.home")).map(Path::of);
  }

  /** Those of Trefoil's home, by name. A program that uses Trefoil as a library has none. */
  public static List<Extra> installed() {
    return home().map(home -> in(home.resolve("extras"))).orElse(List.of());
  }

  private static List<Extra> in(Path extras) {
    if (!Files.isDirectory(extras)) {
      return List.of();
    }
    List<Extra> found = new ArrayList<>();
    try (Stream<Path> folders = Files.list(extras)) {
      for (Path folder : folders.sorted().toList()) {
        Path index = folder.resolve("index");
        if (Files.isRegularFile(index)) {
          found.add(
              parse(requireNonNull(folder.getFileName()).toString(), Files.readString(index)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  /** Reads the text of an index. Lines of any other kind are comments. */
  public static Extra parse(String name, String index) {
    return new Extra(
        name,
        values("step ", index),
        values("prefix ", index),
        values("suffix ", index),
        values("runner ", index));
  }

  private static List<String> values(String kind, String index) {
    List<String> values = new ArrayList<>();
    for (String line : index.split("\n", -1)) {
      if (line.startsWith(kind)) {
        values.add(line.substring(kind.length()).strip());
      }
    }
    return List.copyOf(values);
  }

  /** Whether it has a runner, which may be named as Beam does: by its class. */
  public boolean hasRunner(String runner) {
    String simple = runner.substring(runner.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return runners.contains(simple.replaceFirst("runner$", ""));
  }
}
