package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.support.RemoteWorker;
import dev.trefoil.lang.runtime.Display;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** Opens queues by name. */
public final class Queues {
  private static final String KAFKA = "kafka";
  private static final String SCHEME_END = "://";

  private Queues() {}

  /**
   * The Kafka topic at {@code kafka://host:port/topic?group=name}, or the embedded queue at a path.
   * Nothing is created or connected to until the queue is used.
   *
   * @param folder what a relative path is relative to
   * @throws KafkaMissingException if it is a Kafka topic, and the module is missing
   */
  public static MessageQueue open(String name, String folder) throws QueueException {
    int end = name.indexOf(SCHEME_END);
    if (end < 0 && RemoteWorker.isCurrentThread()) {
      throw new QueueException(
          name,
          "the embedded queue belongs to one machine; on a cluster, use kafka://host:port/topic");
    }
    if (end < 0) {
      return new EmbeddedQueue(path(name, folder));
    }
    String scheme = name.substring(0, end);
    for (QueueProvider provider : providers()) {
      if (provider.scheme().equals(scheme)) {
        return provider.open(name);
      }
    }
    throw isKafka(name)
        ? new KafkaMissingException(name)
        : new QueueException(name, "a queue is a local path, or kafka://host:port/topic");
  }

  /** Whether a name needs the Kafka module. */
  public static boolean isKafka(String name) {
    return name.startsWith(KAFKA + SCHEME_END);
  }

  private static List<QueueProvider> providers() {
    List<QueueProvider> found = new ArrayList<>();
    ServiceLoader.load(QueueProvider.class).forEach(found::add);
    if (found.isEmpty()) {
      ServiceLoader.load(QueueProvider.class, Queues.class.getClassLoader()).forEach(found::add);
    }
    return found;
  }

  private static Path path(String name, String folder) throws QueueException {
    if (name.isBlank()) {
      throw new QueueException(Display.quoted(name), "a queue needs a name");
    }
    try {
      return Path.of(folder).resolve(name).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw new QueueException(Display.quoted(name), "this is not a path: " + e.getReason(), e);
    }
  }
}
