package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.files.json.JsonOutput;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerConfig;

/** The steps that read and write topics, with Beam YAML's keys. */
public final class KafkaSteps implements StepFamily {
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
  private static final Key PRODUCER =
      Key.optional(
          "producer_config_updates",
          new Shape.Named(Shape.Simple.TEXT),
          "Settings of Kafka's producer.");
  static final Key DESCRIPTOR = Key.lacking("file_descriptor_path", USE_JSON);
  static final Key MESSAGE = Key.lacking("message_name", USE_JSON);

  @Override
  public List<StepType> types() {
    return List.of(
        new StepType(
            "WriteToKafka",
            StepType.Inputs.ONE,
            "Sends each record to a topic, once all other steps have succeeded.",
            List.of(
                TOPIC,
                SERVERS,
                FORMAT,
                PRODUCER,
                VertexBuilder.ERROR_HANDLING,
                DESCRIPTOR,
                MESSAGE,
                Key.lacking("schema", "messages have the fields of the input")),
            KafkaSteps::writer));
  }

  private static Vertex writer(StepSetup setup) {
    Section config = setup.config();
    Payload payload = payloadOf(config);
    Topic topic =
        topicOf(
            config,
            brokers ->
                new ClientSettings(ProducerConfig.configDef(), brokers, config.entries(PRODUCER))
                    .read());
    RecordType type = setup.input().type();
    if (payload != Payload.JSON
        && !(type.size() == 1
            && (payload == Payload.RAW
                ? type.field(0).type().isBinary()
                : type.field(0).type() == Primitive.STRING))) {
      throw config
          .require(FORMAT)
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
    MessageFormat format =
        new MessageFormat(
            payload == Payload.JSON ? new JsonOutput(type, setup.settings(), false) : null);
    return setup
        .vertex(new Operation.Write(format, new TopicWriter(topic), config.require(SERVERS).span()))
        .addGuarded();
  }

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
