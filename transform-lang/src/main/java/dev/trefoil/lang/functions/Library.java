package dev.trefoil.lang.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.FunctionLibrary;
import dev.trefoil.lang.source.IoFailures;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The functions that a program can call: the built-in ones, and those of users' libraries. */
public final class Library implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Map<List<String>, Library> BY_CLASS_PATH = new ConcurrentHashMap<>();
  private final Map<String, List<String>> indexLines = new TreeMap<>();
  private final Map<String, List<Builtin>> parsed = new ConcurrentHashMap<>();
  private final ClassLoader classLoader;
  private final List<String> classPath;
  private final List<Builtin> users;
  private final boolean hasResources;

  /** The built-in functions, and every {@link FunctionLibrary} that the loader provides. */
  public Library(ClassLoader classLoader) {
    this(classLoader, List.of());
  }

  private Library(ClassLoader classLoader, List<String> classPath) {
    this.classPath = classPath;
    this.classLoader = classLoader;
    try (InputStream index = Library.class.getResourceAsStream("/" + IndexFormat.RESOURCE);
        InputStream resources = classLoader.getResourceAsStream(IndexFormat.CONNECTORS_RESOURCE)) {
      addAll(requireNonNull(index, "the build did not index the functions"));
      hasResources = resources != null;
      if (resources != null) {
        addAll(resources);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    users = UserFunctions.in(classLoader);
    for (Builtin function : users) {
      // So a library keeps working when a later release adds a function like one of its own.
      indexLines
          .getOrDefault(function.name(), new ArrayList<>())
          .removeIf(line -> IndexFormat.read(line).takesTheSameAs(function));
      add(IndexFormat.write(function));
    }
  }

  private void addAll(InputStream index) throws IOException {
    new String(index.readAllBytes(), UTF_8).lines().forEach(this::add);
  }

  private void add(String line) {
    indexLines.computeIfAbsent(IndexFormat.nameIn(line), name -> new ArrayList<>()).add(line);
  }

  /** The library of the class path that Trefoil runs on. */
  public static Library standard() {
    return Standard.LIBRARY;
  }

  /**
   * The standard library, and the users' libraries in these jars or folders.
   *
   * @throws IllegalArgumentException with a message for users, if they cannot be used
   */
  public static Library with(List<String> classPath) {
    Library library = withAnyFunctionsIn(classPath);
    if (!classPath.isEmpty() && library.users.isEmpty()) {
      throw new IllegalArgumentException(
          "there are no functions in "
              + String.join(", ", classPath)
              + "; name their classes in META-INF/services/"
              + FunctionLibrary.class.getName());
    }
    return library;
  }

  /** As {@link #with}, for jars that have another purpose, and so need not hold functions. */
  public static Library withAnyFunctionsIn(List<String> classPath) {
    for (String entry : classPath) {
      requireJarOrFolder(Path.of(entry));
    }
    return cached(classPath);
  }

  private static void requireJarOrFolder(Path entry) {
    if (!Files.isDirectory(entry)) {
      try {
        new java.util.zip.ZipFile(entry.toFile()).close();
      } catch (IOException e) {
        String reason =
            e instanceof java.util.zip.ZipException ? "it is not a jar" : IoFailures.reason(e);
        throw new IllegalArgumentException("cannot read the library " + entry + ": " + reason, e);
      }
    }
  }

  private static Library cached(List<String> classPath) {
    return classPath.isEmpty()
        ? standard()
        : BY_CLASS_PATH.computeIfAbsent(List.copyOf(classPath), Library::load);
  }

  private static Library load(List<String> classPath) {
    java.net.URL[] urls = new java.net.URL[classPath.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = Path.of(classPath.get(i)).toUri().toURL();
      } catch (java.net.MalformedURLException e) {
        throw new IllegalArgumentException(e);
      }
    }
    return new Library(new java.net.URLClassLoader(urls, standard().classLoader), classPath);
  }

  /**
   * A library is serialized as its class path. A worker may lack those jars, and have their
   * classes.
   */
  private Object writeReplace() {
    return new SerializedForm(classPath);
  }

  private record SerializedForm(List<String> classPath) implements Serializable {
    private Object readResolve() {
      return cached(classPath);
    }
  }

  /** What loads the classes that hold the functions. */
  public ClassLoader classLoader() {
    return classLoader;
  }

  /** Whether the connectors are there to supply files, archives and queues. */
  public boolean hasResources() {
    return hasResources;
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(indexLines.keySet());
  }

  /** A name's overloads; none where it is unknown. */
  public List<Builtin> overloads(String name) {
    List<String> lines = indexLines.get(name);
    return lines == null
        ? List.of()
        : parsed.computeIfAbsent(name, key -> lines.stream().map(IndexFormat::read).toList());
  }

  private static final class Standard {
    static final Library LIBRARY = new Library(requireNonNull(Library.class.getClassLoader()));
  }
}
