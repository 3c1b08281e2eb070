package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The keys that the reader and the writer of topics share. */
final class KafkaKeys {
  static final String USE_JSON = "the formats are JSON, STRING and RAW";

  static final Key TOPIC = Key.required("topic", Shape.Simple.TEXT, "The topic's name.");
  static final Key SERVERS =
      Key.required(
          "bootstrap_servers",
          Shape.Simple.TEXT,
          "One broker as `host:port`, or several with commas between.");
  static final Key FORMAT =
      Key.required(
          "format",
          new Shape.Choice(Arrays.stream(Payload.values()).map(Payload::name).toList()),
          "`JSON` for a record as an object, or `STRING` or `RAW` for one field of text or bytes, which a reader calls `payload`.");
  static final Key DESCRIPTOR = Key.lacking("file_descriptor_path", USE_JSON);
  static final Key MESSAGE = Key.lacking("message_name", USE_JSON);

  private KafkaKeys() {}

  static Payload payloadOf(Config config) {
    ConfigValue format = config.require(FORMAT);
    if (Set.of("AVRO", "PROTO").contains(format.text())) {
      throw format.mistake(
          "Trefoil does not support Beam YAML's format " + format.text(), USE_JSON);
    }
    return Payload.valueOf(format.oneOf(((Shape.Choice) FORMAT.shape()).words(), "format"));
  }

  static Topic topicOf(Config config, Function<String, Map<String, String>> settings) {
    ConfigValue name = config.require(TOPIC);
    ConfigValue servers = config.require(SERVERS);
    String brokers = servers.text().replace(" ", "");
    if (!Address.isTopic(name.text())) {
      throw name.mistake(Address.TOPIC_RULE, "");
    }
    if (!Address.areBrokers(brokers)) {
      throw servers.mistake(Address.BROKER_RULE, "");
    }
    return Topic.ofStep(brokers, name.text(), settings.apply(brokers));
  }
}
