package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.files.json.JsonOutput;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.schema.DaySurvey;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/** The steps that read and write topics, with Beam YAML's keys. */
public final class KafkaSteps implements StepFamily {
  private static final String USE_JSON = "the formats are JSON, STRING and RAW";
  private static final String IN_ORDER = "messages are read once each, and in order; leave it out";

  private static final Key TOPIC = Key.required("topic", Shape.Simple.TEXT, "The topic's name.");
  private static final Key SERVERS =
      Key.required(
          "bootstrap_servers",
          Shape.Simple.TEXT,
          "One broker as `host:port`, or several with commas between.");
  private static final Key FORMAT =
      Key.required(
          "format",
          new Shape.Choice(Arrays.stream(Payload.values()).map(Payload::name).toList()),
          "`JSON` for a record as an object, or `STRING` or `RAW` for one field of text or bytes, which a reader calls `payload`.");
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
  private static final Key PRODUCER =
      Key.optional(
          "producer_config_updates",
          new Shape.Named(Shape.Simple.TEXT),
          "Settings of Kafka's producer.");
  private static final Key DESCRIPTOR = Key.lacking("file_descriptor_path", USE_JSON);
  private static final Key MESSAGE = Key.lacking("message_name", USE_JSON);

  @Override
  public List<StepType> types() {
    return List.of(
        new StepType(
            "ReadFromKafka",
            StepType.Inputs.NONE,
            "Reads the messages that a topic holds, partition by partition, and ends.",
            List.of(
                TOPIC,
                SERVERS,
                FORMAT,
                SCHEMA,
                RESET,
                CONSUMER,
                WAIT,
                VertexBuilder.ERROR_HANDLING,
                DESCRIPTOR,
                MESSAGE,
                Key.lacking("confluent_schema_registry_url", USE_JSON),
                Key.lacking("confluent_schema_registry_subject", USE_JSON),
                Key.lacking("redistributed", IN_ORDER),
                Key.lacking("redistribute_num_keys", IN_ORDER),
                Key.lacking("redistribute_by_record_key", IN_ORDER),
                Key.lacking("allow_duplicates", IN_ORDER),
                Key.lacking("offset_deduplication", IN_ORDER)),
            KafkaSteps::reader),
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

  private static Vertex reader(StepSetup setup) {
    Section config = setup.config();
    Payload payload = payloadOf(config);
    Topic topic = topicOf(config, brokers -> consumerSettings(config, brokers));
    Schema schema = schemaOf(setup, payload);
    new DaySurvey(schema.type(), setup.settings())
        .warnOfUnseen(setup.step().span(), setup.diagnostics());
    long wait = config.get(WAIT).map(seconds -> seconds.whole(0, Integer.MAX_VALUE)).orElse(0L);
    return setup
        .vertex(new TopicReader(topic, wait, payload, schema, setup.settings()))
        .giving(schema.type())
        .addGuarded(Primitive.STRING);
  }

  private static Schema schemaOf(StepSetup setup, Payload payload) {
    Optional<Setting> given = setup.config().get(SCHEMA);
    if (payload != Payload.JSON) {
      given.ifPresent(
          schema -> {
            throw schema.keyMistake(
                "the format " + payload + " gives the one field 'payload', and takes no schema",
                "for fields, write format: JSON");
          });
      return Schema.of(
          new RecordType(
              "Message",
              List.of(
                  Field.of(
                      "payload", payload == Payload.RAW ? Primitive.BYTE : Primitive.STRING))));
    }
    Setting schema = setup.config().require(SCHEMA);
    return schema.isScalar() && schema.text().stripLeading().startsWith("{")
        ? Schema.of(JsonSchemaText.read(schema, setup.step().name()))
        : setup.schemaToRead(SCHEMA).orElseThrow();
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

  private static Payload payloadOf(Section config) {
    Setting format = config.require(FORMAT);
    if (Set.of("AVRO", "PROTO").contains(format.text())) {
      throw format.mistake(
          "Trefoil does not support Beam YAML's format " + format.text(), USE_JSON);
    }
    return Payload.valueOf(format.oneOf(((Shape.Choice) FORMAT.shape()).words(), "format"));
  }

  private static Topic topicOf(Section config, Function<String, Map<String, String>> settings) {
    Setting name = config.require(TOPIC);
    Setting servers = config.require(SERVERS);
    String brokers = servers.text().replace(" ", "");
    if (!Address.isTopic(name.text())) {
      throw name.mistake(Address.TOPIC_RULE, "");
    }
    if (!Address.areBrokers(brokers)) {
      throw servers.mistake(Address.BROKER_RULE, "");
    }
    return Topic.ofStep(brokers, name.text(), settings.apply(brokers));
  }

  private static Map<String, String> consumerSettings(Section config, String brokers) {
    Map<String, String> settings =
        new ClientSettings(ConsumerConfig.configDef(), brokers, config.entries(CONSUMER)).read();
    config
        .get(RESET)
        .map(reset -> reset.oneOf(List.of("earliest", "latest"), "place to start"))
        .ifPresent(reset -> settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, reset));
    return settings;
  }
}
