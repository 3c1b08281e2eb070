package dev.trefoil.lang.runtime;

import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Span;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The settings, console, lookup tables and open resources of one running program. It belongs to one
 * thread.
 */
public final class Environment {
  private static final int MAX_PREPARED = 256;

  private final Settings settings;
  private final Console console;
  private final Random random = new Random();

  /** In order of use, so that the first entry is the one to drop. */
  private final Map<List<@Nullable Object>, Object> prepared;

  private final Map<String, Lookup> lookups = new HashMap<>();
  private final Map<String, Sequence> sequences = new HashMap<>();
  private @Nullable OpenResources resources;
  private @Nullable LossListener lossListener;

  public Environment(Settings settings, Console console) {
    this(settings, console, new LinkedHashMap<>(16, 0.75f, true));
  }

  private Environment(
      Settings settings, Console console, Map<List<@Nullable Object>, Object> prepared) {
    this.settings = settings;
    this.console = console;
    this.prepared = prepared;
  }

  /** A new environment that takes over the compiled patterns of this one, whose run has ended. */
  public Environment successor() {
    return new Environment(settings, console, prepared);
  }

  public Settings settings() {
    return settings;
  }

  public Console console() {
    return console;
  }

  public Random random() {
    return random;
  }

  public void reportLossesTo(LossListener listener) {
    lossListener = listener;
  }

  /** Unless the host listens, the first loss at each place goes to the console. */
  LossListener lossListener() {
    if (lossListener == null) {
      Set<Span> seen = new HashSet<>();
      lossListener =
          (place, loss) -> {
            if (seen.add(place)) {
              console.printError(
                  new Diagnostic(
                          Diagnostic.Severity.WARNING, loss.message().get(), place, loss.hint())
                      .render());
            }
          };
    }
    return lossListener;
  }

  /** Supplies a declared lookup table. Doing so again drops what the program has put. */
  public void supply(String name, LookupTable table) {
    lookups.put(name, new Lookup(table));
  }

  /** Supplies a declared sequence. */
  public void supply(String name, Sequence sequence) {
    sequences.put(name, sequence);
  }

  Lookup lookup(String name) {
    return supplied(lookups.get(name), "lookup", name);
  }

  Sequence sequence(String name) {
    return supplied(sequences.get(name), "sequence", name);
  }

  private static <T> T supplied(@Nullable T value, String kind, String name) {
    if (value == null) {
      throw new CtlError(kind + "(" + name + ") can only be used while records are processed");
    }
    return value;
  }

  /** What this program has open, which the connectors make when it first uses a resource. */
  public OpenResources resources(Function<Environment, OpenResources> make) {
    if (resources == null) {
      resources = make.apply(this);
    }
    return resources;
  }

  /**
   * Ends a program that has succeeded: closes what is open, and stages what was pushed. The caller
   * must commit or abort each settlement. If this fails, with a {@link CtlError}, all is abandoned.
   */
  public List<Settlement> finish() {
    return resources == null ? List.of() : resources.finish();
  }

  /** Ends a program that is a whole run by itself and has succeeded. */
  public void commit() {
    try {
      Settlement.commitAll(finish());
    } catch (IOException e) {
      throw new CtlError(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * Ends a program that has failed: drops what was pushed to files, and gives back the messages
   * that it took. It does nothing to what {@link #finish} has handed over.
   */
  public void abandon() {
    if (resources != null) {
      resources.abandon();
    }
  }

  Object prepared(List<@Nullable Object> key, Supplier<Object> prepare) {
    Object value = prepared.get(key);
    if (value == null) {
      value = prepare.get();
      if (prepared.size() == MAX_PREPARED) {
        prepared.remove(prepared.keySet().iterator().next());
      }
      prepared.put(key, value);
    }
    return value;
  }
}
