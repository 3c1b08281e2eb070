package dev.trefoil.connectors.kafka;

import java.io.Serializable;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/**
 * A topic, and how to reach it.
 *
 * @param settings those that the user gives Kafka's clients, which may hold secrets
 * @param label what messages call it
 * @param groupOption how the user names a group
 */
record Topic(
    String brokers, String name, Map<String, String> settings, String label, String groupOption)
    implements Serializable {
  static Topic ofQueue(Address address) {
    return new Topic(
        address.brokers(),
        address.topic(),
        Map.of(ConsumerConfig.GROUP_ID_CONFIG, address.group()),
        address.toString(),
        "?group=");
  }

  static Topic ofStep(String brokers, String name, Map<String, String> settings) {
    return new Topic(
        brokers, name, settings, "kafka://" + brokers + "/" + name, ConsumerConfig.GROUP_ID_CONFIG);
  }

  boolean hasGroup() {
    return settings.containsKey(ConsumerConfig.GROUP_ID_CONFIG);
  }

  @Override
  public String toString() {
    return label;
  }
}
