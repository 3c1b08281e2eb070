package dev.trefoil.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.files.source.FileFormats;
import dev.trefoil.pipeline.load.Extra;
import dev.trefoil.pipeline.load.StepTypes;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Writes the steps and suffixes of each extra's index from its services. The index is kept with the
 * sources, because a checkout must know which module to build before it has built it.
 */
class ExtraIndexTest {
  private static final String INDEX = "src/main/extra/index";
  private static final String HEADER =
      "# What makes the command load this module. ExtraIndexTest writes the steps and suffixes.";
  private static final List<Path> CLASS_PATH =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .map(entry -> Path.of(entry).toAbsolutePath())
          .toList();

  /** The folders of all extras but the engines. */
  static List<Path> modules() throws IOException {
    List<Path> modules = new ArrayList<>();
    try (Stream<Path> folders = Files.walk(Path.of("..").toRealPath(), 2)) {
      for (Path folder : folders.filter(each -> Files.exists(each.resolve(INDEX))).toList()) {
        if (Extra.parse("", Files.readString(folder.resolve(INDEX))).runners().isEmpty()) {
          modules.add(folder);
        }
      }
    }
    return modules;
  }

  @ParameterizedTest
  @MethodSource("modules")
  void anIndexHasWhatItsModuleOffers(Path module) throws Exception {
    assertThat(CLASS_PATH)
        .as("reference/pom.xml depends on %s", module)
        .anyMatch(entry -> entry.startsWith(module));
    Path index = module.resolve(INDEX);
    List<String> lines =
        new ArrayList<>(
            offeredWithout(modules().stream().filter(other -> !other.equals(module)).toList()));
    lines.removeAll(offeredWithout(modules()));
    // No service lists its addresses, so these lines are written by the module's author.
    Files.readAllLines(index).stream()
        .filter(line -> line.startsWith("prefix "))
        .forEach(lines::add);
    assertThat(lines).as("%s has a step, a suffix or a prefix", index).isNotEmpty();
    lines.add(0, HEADER);

    if (Boolean.getBoolean("regenerate")) {
      Files.write(index, lines);
    }
    assertThat(Files.readAllLines(index))
        .as("%s is current; if not, run: %s", index, StepReferenceTest.REGENERATE)
        .isEqualTo(lines);
  }

  /** Loads Trefoil anew, without the services of some modules. */
  private static List<String> offeredWithout(List<Path> hidden) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (Path entry : CLASS_PATH) {
      urls.add(entry.toUri().toURL());
    }
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader()) {
          @Override
          public Enumeration<URL> findResources(String name) throws IOException {
            List<URL> found = Collections.list(super.findResources(name));
            for (Path module : hidden) {
              found.removeIf(url -> url.toString().contains(module.toUri().getRawPath()));
            }
            return Collections.enumeration(found);
          }
        }) {
      Thread.currentThread().setContextClassLoader(loader);
      Object lines = loader.loadClass(IndexLines.class.getName()).getConstructor().newInstance();
      return ((Supplier<List<String>>) lines).get();
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
  }

  /** All that its class loader offers, as the lines of an index. */
  public static final class IndexLines implements Supplier<List<String>> {
    @Override
    public List<String> get() {
      return Stream.concat(
              new StepTypes().all().stream().map(type -> "step " + type.name()).sorted(),
              FileFormats.all().stream()
                  .flatMap(format -> format.suffixes().stream())
                  .map(suffix -> "suffix " + suffix))
          .toList();
    }
  }
}
