package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.connectors.queue.QueueProvider;

/** Supplies the queues named {@code kafka://host:port/topic?group=name}. */
public final class KafkaQueueProvider implements QueueProvider {
  @Override
  public String scheme() {
    return "kafka";
  }

  @Override
  public MessageQueue open(String address) throws QueueException {
    return new KafkaQueue(Address.parse(address));
  }
}
