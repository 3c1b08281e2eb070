package dev.trefoil.cli.extras;

import dev.trefoil.pipeline.load.Extra;
import dev.trefoil.pipeline.load.UserLibraries;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Hands a command to a second process, whose class path has the extras and the users' connectors
 * that the command needs. Beam and the engines expect all classes on one class path.
 */
public final class Relaunch {
  private static final String EXTRAS = "TREFOIL_EXTRAS";
  private static final String CLASS_PATH = "TREFOIL_CLASSPATH";
  private static final String PARENT = "TREFOIL_PARENT";
  private static final int TERMINATED = 128 + 15;
  private static final int KILLED = 128 + 9;

  private Relaunch() {}

  /** Gives the second process's exit code, or nothing if this one has what the command needs. */
  public static OptionalInt ifNeeded(List<String> arguments)
      throws IOException, InterruptedException {
    Optional<Path> home = Extra.home();
    String parent = System.getenv(PARENT);
    if (parent != null) {
      exitWithParent(Long.parseLong(parent));
    }
    if (home.isEmpty()
        || parent != null
        || arguments.contains("--help")
        || arguments.contains("-h")) {
      return OptionalInt.empty();
    }
    RequiredExtras required = new RequiredExtras(arguments, Extra.installed());
    boolean lacksConnector = false;
    for (String library : required.libraries()) {
      lacksConnector |= UserLibraries.missingConnector(library).isPresent();
    }
    if (!lacksConnector && loadedExtras().containsAll(required.names())) {
      return OptionalInt.empty();
    }
    List<String> command = new ArrayList<>(List.of(home.get() + "/bin/trefoil"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    Set<String> extras = new LinkedHashSet<>(required.names());
    extras.addAll(loadedExtras());
    builder.environment().put(EXTRAS, String.join(",", extras));
    if (lacksConnector) {
      // The connector may need any of the other libraries.
      builder
          .environment()
          .merge(
              CLASS_PATH,
              String.join(File.pathSeparator, required.libraries()),
              (given, added) -> given.isEmpty() ? added : given + File.pathSeparator + added);
    }
    builder.environment().put(PARENT, String.valueOf(ProcessHandle.current().pid()));
    Process child = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(child)));
    return OptionalInt.of(child.waitFor());
  }

  /** The names of the extras that this process has. */
  public static List<String> loadedExtras() {
    return List.of(System.getenv().getOrDefault(EXTRAS, "").split(","));
  }

  /** Passes a signal on, and lets the child clean up. */
  private static void stop(Process child) {
    List<ProcessHandle> descendants = child.descendants().toList();
    child.destroy();
    descendants.forEach(ProcessHandle::destroy);
    int code = child.onExit().join().exitValue();
    // If the child had no handler for the signal, the exit code is that of the signal received
    // here.
    if (code != TERMINATED) {
      Runtime.getRuntime().halt(code);
    }
  }

  /** A kill cannot be passed on, so the child watches for it. */
  private static void exitWithParent(long parent) {
    Thread watch =
        new Thread(
            () -> {
              while (ProcessHandle.current().parent().filter(p -> p.pid() == parent).isPresent()) {
                java.util.concurrent.locks.LockSupport.parkNanos(100_000_000);
              }
              Runtime.getRuntime().halt(KILLED);
            },
            "parent-watch");
    watch.setDaemon(true);
    watch.start();
  }
}
