package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.source.Span;
import java.io.Serializable;

/**
 * A queue as a pipeline names it.
 *
 * @param full the absolute path, or the address with its group
 */
record QueueName(String written, String full, Span span) implements Serializable {
  static final Key KEY =
      Key.required(
          "queue",
          Shape.Simple.TEXT,
          "The path of an embedded queue, or `kafka://host:port/topic?group=name`.");

  static QueueName of(ConfigValue setting) {
    try (MessageQueue queue = Queues.open(setting.text(), setting.path().folder())) {
      return new QueueName(setting.text(), queue.name(), setting.span());
    } catch (QueueException e) {
      throw setting.mistake(e.getMessage(), "");
    }
  }

  MessageQueue open() throws QueueException {
    return Queues.open(full, "");
  }
}
