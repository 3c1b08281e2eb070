package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/** The keys of {@code ReadFromKafka}. */
final class KafkaReaderStep {
  private static final String IN_ORDER = "messages are read once each, and in order; leave it out";

  private static final Key SCHEMA =
      Key.optional(
          "schema",
          Shape.Simple.SCHEMA,
          "The fields of `JSON` messages. A JSON Schema in a text will do too.");

  private static final Key RESET =
      Key.optional(
          "auto_offset_reset_config",
          new Shape.Choice(List.of("earliest", "latest")),
          "Where to start without a group's offsets: `earliest`, which is the default, or `latest`.");

  private static final Key CONSUMER =
      Key.optional(
          "consumer_config",
          new Shape.Named(Shape.Simple.TEXT),
          "Settings of Kafka's consumer. With a `group.id` it starts at the group's offsets, and commits them when the run has succeeded.");

  private static final Key WAIT =
      Key.optional(
          "max_read_time_seconds",
          Shape.Simple.WHOLE_NUMBER,
          "Also takes the messages that arrive within so many seconds.");

  static final StepDeclaration<Source> DECLARATION =
      new StepDeclaration<>(
          "ReadFromKafka",
          "Reads the messages that a topic holds, partition by partition, and ends.",
          List.of(
              KafkaKeys.TOPIC,
              KafkaKeys.SERVERS,
              KafkaKeys.FORMAT,
              SCHEMA,
              RESET,
              CONSUMER,
              WAIT,
              KafkaKeys.DESCRIPTOR,
              KafkaKeys.MESSAGE,
              Key.lacking("confluent_schema_registry_url", KafkaKeys.USE_JSON),
              Key.lacking("confluent_schema_registry_subject", KafkaKeys.USE_JSON),
              Key.lacking("redistributed", IN_ORDER),
              Key.lacking("redistribute_num_keys", IN_ORDER),
              Key.lacking("redistribute_by_record_key", IN_ORDER),
              Key.lacking("allow_duplicates", IN_ORDER),
              Key.lacking("offset_deduplication", IN_ORDER)),
          KafkaReaderStep::source);

  private KafkaReaderStep() {}

  private static Source source(StepContext step) {
    Config config = step.config();
    Payload payload = KafkaKeys.payloadOf(config);
    Topic topic = KafkaKeys.topicOf(config, brokers -> consumerSettings(config, brokers));
    RecordType fields = fieldsOf(step, payload);
    long wait = config.get(WAIT).map(seconds -> seconds.whole(0, Integer.MAX_VALUE)).orElse(0L);
    return new TopicSource(topic, wait, payload, fields);
  }

  private static RecordType fieldsOf(StepContext step, Payload payload) {
    if (payload != Payload.JSON) {
      step.config()
          .get(SCHEMA)
          .ifPresent(
              schema -> {
                throw schema.keyMistake(
                    "the format " + payload + " gives the one field 'payload', and takes no schema",
                    "for fields, write format: JSON");
              });
      return new RecordType(
          "Message",
          List.of(Field.of("payload", payload == Payload.RAW ? Primitive.BYTE : Primitive.STRING)));
    }
    ConfigValue schema = step.config().require(SCHEMA);
    return schema.isScalar() && schema.text().stripLeading().startsWith("{")
        ? JsonSchemaText.read(schema, step.stepName())
        : step.fields(SCHEMA).orElseThrow();
  }

  private static Map<String, String> consumerSettings(Config config, String brokers) {
    Map<String, String> settings =
        new ClientSettings(ConsumerConfig.configDef(), brokers, config.entries(CONSUMER)).read();
    config
        .get(RESET)
        .map(reset -> reset.oneOf(List.of("earliest", "latest"), "place to start"))
        .ifPresent(reset -> settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, reset));
    return settings;
  }
}
