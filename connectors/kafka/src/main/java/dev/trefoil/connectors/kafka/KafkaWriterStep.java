package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerConfig;

/** The keys of {@code WriteToKafka}. */
final class KafkaWriterStep {
  private static final Key PRODUCER =
      Key.optional(
          "producer_config_updates",
          new Shape.Named(Shape.Simple.TEXT),
          "Settings of Kafka's producer.");

  static final StepDeclaration<Sink<?>> DECLARATION =
      new StepDeclaration<>(
          "WriteToKafka",
          "Sends each record to a topic, once all other steps have succeeded.",
          List.of(
              KafkaKeys.TOPIC,
              KafkaKeys.SERVERS,
              KafkaKeys.FORMAT,
              PRODUCER,
              KafkaKeys.DESCRIPTOR,
              KafkaKeys.MESSAGE,
              Key.lacking("schema", "messages have the fields of the input")),
          KafkaWriterStep::sink);

  private KafkaWriterStep() {}

  private static Sink<?> sink(StepContext step) {
    Config config = step.config();
    Payload payload = KafkaKeys.payloadOf(config);
    Topic topic =
        KafkaKeys.topicOf(
            config,
            brokers ->
                new ClientSettings(ProducerConfig.configDef(), brokers, config.entries(PRODUCER))
                    .read());
    RecordType type = step.inputFields();
    if (payload != Payload.JSON
        && !(type.size() == 1
            && (payload == Payload.RAW
                ? type.field(0).type().isBinary()
                : type.field(0).type() == Primitive.STRING))) {
      throw config
          .require(KafkaKeys.FORMAT)
          .mistake(
              "the format "
                  + payload
                  + " takes exactly one field, of type "
                  + (payload == Payload.RAW ? "byte" : "string")
                  + ", but the input has "
                  + type.fields().stream()
                      .map(field -> field.name() + ": " + field.typeName())
                      .collect(Collectors.joining(", ", "{", "}")),
              "pick the field with MapToFields, or write format: JSON");
    }
    return new TopicSink(
        topic, payload, type, step.settings(), config.require(KafkaKeys.SERVERS).span());
  }
}
