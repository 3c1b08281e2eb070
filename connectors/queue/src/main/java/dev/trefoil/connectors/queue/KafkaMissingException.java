package dev.trefoil.connectors.queue;

/** A Kafka queue was named, and the module that supplies them is not on the class path. */
public final class KafkaMissingException extends QueueException {
  private static final long serialVersionUID = 1;

  KafkaMissingException(String queue) {
    super(queue, "Kafka queues need the module dev.trefoil:kafka, which is not on the class path");
  }
}
