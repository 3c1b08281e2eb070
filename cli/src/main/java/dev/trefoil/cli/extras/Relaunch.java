package dev.trefoil.cli.extras;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** Hands a command to a second process, which the launcher starts with the extras that it needs. */
public final class Relaunch {
  private static final String EXTRAS = "TREFOIL_EXTRAS";
  private static final String PARENT = "TREFOIL_PARENT";
  private static final int TERMINATED = 128 + 15;
  private static final int KILLED = 128 + 9;

  private Relaunch() {}

  /** Gives the second process's exit code, or nothing if this one has what the command needs. */
  public static OptionalInt ifNeeded(List<String> arguments)
      throws IOException, InterruptedException {
    String home = System.getProperty("trefoil.home");
    String parent = System.getenv(PARENT);
    if (parent != null) {
      endWith(Long.parseLong(parent));
    }
    if (home == null
        || parent != null
        || arguments.contains("--help")
        || arguments.contains("-h")) {
      return OptionalInt.empty();
    }
    Set<String> extras = new LinkedHashSet<>();
    for (Extra extra : RequiredExtras.of(arguments)) {
      extras.add(extra.label());
    }
    List<String> loaded = List.of(System.getenv().getOrDefault(EXTRAS, "").split(","));
    if (loaded.containsAll(extras)) {
      return OptionalInt.empty();
    }
    extras.addAll(loaded);
    List<String> command = new ArrayList<>(List.of(home + "/bin/trefoil"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder.environment().put(EXTRAS, String.join(",", extras));
    builder.environment().put(PARENT, String.valueOf(ProcessHandle.current().pid()));
    Process child = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(child)));
    return OptionalInt.of(child.waitFor());
  }

  /** Passes a signal on, and lets the child clean up. */
  private static void stop(Process child) {
    List<ProcessHandle> maven = child.descendants().toList();
    child.destroy();
    maven.forEach(ProcessHandle::destroy);
    int code = child.onExit().join().exitValue();
    // A child that the signal simply ended leaves the code to the signal that came here.
    if (code != TERMINATED) {
      Runtime.getRuntime().halt(code);
    }
  }

  /** A kill cannot be passed on, so the child watches for it. */
  private static void endWith(long parent) {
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
