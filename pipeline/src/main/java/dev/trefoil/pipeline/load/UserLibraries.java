package dev.trefoil.pipeline.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.Connector;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.lang.functions.Library;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The jars and folders of a pipeline's {@code libraries} and of {@code --classpath}.
 *
 * <p>Functions get a class loader of their own. Connectors must be on the class path, since Beam
 * and the engines deserialize their objects; the command starts again to put them there.
 */
public final class UserLibraries {
  private static final List<Class<?>> SERVICES =
      List.of(Connector.class, FileFormat.class, FileSystem.class);

  private UserLibraries() {}

  /**
   * The functions that code can call, given these libraries.
   *
   * @throws IllegalArgumentException with a message for users, if they cannot be used
   */
  public static Library load(List<String> libraries) {
    boolean hasConnectors = false;
    for (String library : libraries) {
      hasConnectors |= !connectorsIn(library).isEmpty();
      Optional<String> missing = missingConnector(library);
      if (missing.isPresent()) {
        throw new IllegalArgumentException(
            library
                + " names the connector "
                + missing.get()
                + ", which is not on the class path; a Java program must put the jar there, and the language server needs it in --classpath");
      }
    }
    return hasConnectors ? Library.withAnyFunctionsIn(libraries) : Library.with(libraries);
  }

  /** A class that a library names as a connector, and that this process does not have. */
  public static Optional<String> missingConnector(String library) {
    ClassLoader loader = Connector.class.getClassLoader();
    return connectorsIn(library).stream()
        .filter(name -> loader.getResource(name.replace('.', '/') + ".class") == null)
        .findFirst();
  }

  /** A library that cannot be read has none here, and is reported when its functions are loaded. */
  private static List<String> connectorsIn(String library) {
    List<String> classes = new ArrayList<>();
    try {
      for (Class<?> service : SERVICES) {
        read(Path.of(library), "META-INF/services/" + service.getName())
            .lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .filter(line -> !line.isEmpty())
            .forEach(classes::add);
      }
    } catch (IOException e) {
      return List.of();
    }
    return classes;
  }

  /** The text of an entry; empty if there is none. */
  private static String read(Path library, String name) throws IOException {
    if (Files.isDirectory(library)) {
      return Files.exists(library.resolve(name)) ? Files.readString(library.resolve(name)) : "";
    }
    try (ZipFile jar = new ZipFile(library.toFile())) {
      ZipEntry entry = jar.getEntry(name);
      if (entry == null) {
        return "";
      }
      try (InputStream in = jar.getInputStream(entry)) {
        return new String(in.readAllBytes(), UTF_8);
      }
    }
  }
}
