package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.connectors.support.LocalPaths;
import dev.trefoil.connectors.support.Staging;
import dev.trefoil.lang.cells.JsonText;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.OpenResources;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Settlement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** All that one running program has open. Handles hold only names, and find their state here. */
final class ResourceSession implements OpenResources {
  private static final int MAX_KNOWN_PATHS = 4096;

  private final Environment environment;
  private final JsonText json;
  private final Staging staging = new Staging();
  private final Map<Path, PendingWrite> pending = new LinkedHashMap<>();
  private final Map<String, MessageQueue> queues = new LinkedHashMap<>();
  private final Map<String, Path> paths = new HashMap<>();
  private final Set<String> warned = new HashSet<>();

  /** Weak, so that the streams that a program drops half-read do not pile up. */
  private final Set<RowStream<?>> readers = Collections.newSetFromMap(new WeakHashMap<>());

  private @Nullable ArchiveListing listing;
  private List<Object> listed = List.of();

  private ResourceSession(Environment environment) {
    this.environment = environment;
    this.json = new JsonText(environment.settings());
  }

  static ResourceSession of(CallSite site) {
    return (ResourceSession) site.environment().resources(ResourceSession::new);
  }

  Settings settings() {
    return environment.settings();
  }

  JsonText json() {
    return json;
  }

  /** A new empty file that can take the target's place. A dryRun keeps it away from there. */
  Path stage(Path target) throws IOException {
    return staging.newFile(
        mayChange(target.toString())
            ? target
            : Path.of(System.getProperty("java.io.tmpdir"), UUID.randomUUID().toString()));
  }

  /** False in a dryRun, which says what it leaves undone. */
  boolean mayChange(String subject) {
    if (settings().dryRun()) {
      warn(subject + " is left as it is, since this is only a test or a preview");
    }
    return !settings().dryRun();
  }

  void warn(String warning) {
    if (warned.add(warning)) {
      environment.console().printError("warning: " + warning);
    }
  }

  void track(RowStream<?> reader) {
    readers.add(reader);
  }

  /** The absolute path that a program's text stands for. */
  Path locate(String written) {
    if (written.isEmpty() || written.equals("-") || written.contains("://")) {
      throw new CtlError(Display.quoted(written) + " is not the path of a local file or folder");
    }
    try {
      return Path.of(settings().folder()).resolve(written).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new CtlError(Display.quoted(written) + " is not a path: " + e.getReason(), e);
    }
  }

  /** As {@link #locate}, with links followed, so that each file has one path. */
  Path resolve(String written) {
    if (paths.size() == MAX_KNOWN_PATHS) {
      paths.clear();
    }
    return paths.computeIfAbsent(
        written, key -> IoErrors.get(written, () -> LocalPaths.real(locate(written))));
  }

  /** What is being pushed to a path, which must be of the kind that the caller pushes. */
  <T extends PendingWrite> @Nullable T pending(Path path, Class<T> kind) throws IOException {
    PendingWrite found = pending.get(path);
    if (found != null && !kind.isInstance(found)) {
      throw new FileUseException(
          "it is pushed to both as a file and as an archive; close it between");
    }
    return kind.cast(found);
  }

  void begin(Path path, PendingWrite pushes) {
    discard(path);
    pending.put(path, pushes);
  }

  /** Puts in place what has been pushed to a path that is about to be read. */
  void publish(Path path) throws IOException {
    PendingWrite pushes = pending.get(path);
    if (pushes != null && pushes.isChanged()) {
      pushes.publish();
    }
  }

  /** A failure leaves the path pending, so a program that catches it still fails at its end. */
  void close(Path path) throws IOException {
    PendingWrite pushes = pending.get(path);
    if (pushes != null && pushes.isChanged()) {
      pushes.finish().place(null);
    }
    discard(path);
  }

  void discard(Path path) {
    PendingWrite pushes = pending.remove(path);
    if (pushes != null) {
      pushes.discard();
    }
  }

  /** Drops the pushes to a path that is being deleted, and says whether there were any. */
  boolean forget(String written) {
    Path path = resolve(written);
    boolean pushed = pending.containsKey(path) && !Files.isSymbolicLink(locate(written));
    if (pushed) {
      discard(path);
    }
    paths.clear();
    return pushed;
  }

  /** The entries of an archive as it is on disk. The latest listing is kept. */
  ArchiveListing listing(Path path, String name) throws IOException {
    List<Object> wanted = List.of(path, name, FileStamp.of(path));
    if (listing == null || !listed.equals(wanted)) {
      closeListing();
      listing = new ArchiveListing(path, name);
      listed = wanted;
    }
    return listing;
  }

  private void closeListing() {
    try {
      if (listing != null) {
        listing.close();
      }
    } catch (IOException e) {
      // It was only read.
    }
    listing = null;
  }

  /** One connection for each queue, however its name is spelled. */
  MessageQueue queue(String name) throws QueueException {
    MessageQueue queue = queues.get(name);
    if (queue == null) {
      MessageQueue unused = Queues.open(name, settings().folder());
      unused.onWarning(this::warn);
      queue = queues.computeIfAbsent(unused.name(), key -> unused);
      queues.put(name, queue);
    }
    return queue;
  }

  @Override
  public List<Settlement> finish() {
    List<Settlement> settlements = new ArrayList<>();
    try {
      for (Map.Entry<Path, PendingWrite> each : new LinkedHashMap<>(pending).entrySet()) {
        if (each.getValue().isChanged()) {
          settlements.add(IoErrors.get(each.getKey().toString(), each.getValue()::finish));
          pending.remove(each.getKey());
        }
      }
      new LinkedHashSet<>(queues.values())
          .stream()
              .filter(queue -> !settings().dryRun())
              .forEach(
                  queue -> IoErrors.get(queue.name(), queue::handOver).ifPresent(settlements::add));
      if (settings().dryRun()) {
        settlements.forEach(Settlement::abort);
        settlements.clear();
      }
      return settlements;
    } catch (RuntimeException e) {
      settlements.forEach(Settlement::abort);
      throw e;
    } finally {
      abandon();
    }
  }

  @Override
  public void abandon() {
    List.copyOf(readers).forEach(RowStream::cutOff);
    readers.clear();
    pending.values().forEach(PendingWrite::discard);
    pending.clear();
    queues.values().forEach(MessageQueue::close);
    queues.clear();
    closeListing();
    staging.forget();
    paths.clear();
  }
}
