package dev.trefoil.pipeline.steps.queues;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.queue.Message;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.connectors.support.JsonFields;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.cells.JsonObjects;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.graph.Windowing;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The steps of this package. */
public final class QueueSteps implements StepFamily {
  private static final long DEFAULT_DELAY = 60_000;

  private static final Key SCHEMA =
      Key.optional(
          "schema",
          Shape.Simple.SCHEMA,
          "The fields to read. Without it they are the keys of the first 1,000 messages.");
  private static final Key FOLLOW =
      Key.optional(
          "follow",
          Shape.Simple.FLAG,
          "With `true`, the run waits for further messages until it is stopped, and writes each window as it closes.");
  private static final Key TIMESTAMP_FIELD =
      Key.optional(
          "timestamp_field",
          Shape.Simple.TEXT,
          "The field with a record's time: a date, or seconds since 1970. By default it is the time of the push.");
  private static final Key MAX_DELAY =
      Key.optional(
          "max_delay",
          Shape.Simple.TEXT,
          "With `follow`, how far a record may be behind the latest one before it is late; `1m` by default.");
  private static final Key CHECKPOINT =
      Key.optional(
          "checkpoint",
          Shape.Simple.TEXT,
          "With `follow`, the local file that notes how far the run has come. By default it is beside the queue, or for Kafka beside the pipeline.");

  @Override
  public List<StepType> types() {
    return List.of(
        new StepType(
            "ReadFromQueue",
            StepType.Inputs.NONE,
            "Reads JSON messages, which leave the queue once the outputs are in place.",
            List.of(
                QueueName.KEY,
                SCHEMA,
                FOLLOW,
                TIMESTAMP_FIELD,
                MAX_DELAY,
                CHECKPOINT,
                VertexBuilder.ERROR_HANDLING),
            QueueSteps::reader),
        new StepType(
            "WriteToQueue",
            StepType.Inputs.ONE,
            "Pushes each record as a JSON message, once the run has succeeded.",
            List.of(QueueName.KEY, VertexBuilder.ERROR_HANDLING),
            QueueSteps::writer));
  }

  private static Vertex reader(StepSetup setup) {
    Section config = setup.config();
    QueueName queue = QueueName.of(config.require(QueueName.KEY));
    for (Vertex other : setup.pipeline().graph().vertices()) {
      if (other.operation() instanceof ReadQueue read && read.queue().full().equals(queue.full())) {
        throw config
            .require(QueueName.KEY)
            .mistake(
                other.step().name()
                    + " reads "
                    + queue.written()
                    + " too, and a message goes to only one reader",
                "give that step as the input of several");
      }
    }
    ReadQueue.Follow asked =
        new ReadQueue.Follow(
            config.get(MAX_DELAY).map(Setting::duration).orElse(DEFAULT_DELAY),
            checkpoint(config, queue));
    ReadQueue.Follow follow = config.flag(FOLLOW, false) ? asked : null;
    Optional<Schema> given = setup.schemaToRead(SCHEMA);
    Schema schema = given.orElseGet(() -> Schema.of(infer(setup, queue, follow != null)));
    int timeField =
        config.get(TIMESTAMP_FIELD).map(name -> timeField(name, schema.type())).orElse(-1);
    return setup
        .vertex(new ReadQueue(queue, schema, given.isEmpty(), setup.settings(), timeField, follow))
        .giving(schema.type())
        .timed(new Timing(true, new Windowing.Global()))
        .addGuarded(Primitive.STRING);
  }

  private static String checkpoint(Section config, QueueName queue) {
    Optional<Setting> given = config.get(CHECKPOINT);
    if (given.isPresent()) {
      if (FileSystem.isRemote(given.get().text())) {
        throw given.get().mistake("the checkpoint must be a local file", "");
      }
      return given.get().path().resolved();
    }
    String name =
        Queues.isKafka(queue.full()) ? queue.full().replaceAll("[^\\w.-]+", "-") : queue.full();
    return new FilePath(config.require(QueueName.KEY).loading().folder(), name + "-follow")
        .resolved();
  }

  private static int timeField(Setting name, RecordType type) {
    int position = name.fieldOf(type);
    Type held = type.field(position).type();
    if (held != Primitive.DATE && held != Primitive.VARIANT && !held.isNumeric()) {
      throw name.mistake(
          "'"
              + name.text()
              + "' is of type "
              + held
              + ", but a time is a date or a number of seconds",
          "give the field the type date in the schema");
    }
    return position;
  }

  private static RecordType infer(StepSetup setup, QueueName name, boolean follows) {
    Set<String> keys = new LinkedHashSet<>();
    try (MessageQueue queue = name.open()) {
      for (Message message : queue.peek(ReadQueue.SAMPLE)) {
        List<String> found = JsonObjects.keys(message.body(), 0, message.body().length);
        keys.addAll(found == null ? List.of() : found);
      }
    } catch (QueueException e) {
      ReadQueue.report(e, name, setup.pipeline().discovery());
      throw new ConfigException();
    }
    if (keys.isEmpty() && setup.pipeline().discovery().dry()) {
      keys.addAll(setup.pipeline().mockedColumns().apply(setup.step()));
    }
    String advice = "give the reader a 'schema'";
    String unknown = "no message in " + name.written() + " shows what the fields are";
    if (keys.size() > ColumnNames.MAX_COLUMNS) {
      throw setup.mistake(
          "the messages have more than "
              + ColumnNames.MAX_COLUMNS
              + " different keys, which is the limit",
          advice);
    } else if (keys.isEmpty() && setup.pipeline().discovery().dry()) {
      setup
          .diagnostics()
          .warning(name.span(), unknown + ", so the steps after it are not checked", advice);
      throw new ConfigException();
    } else if (keys.isEmpty() && follows) {
      throw setup.mistake(unknown, advice);
    } else if (keys.isEmpty()) {
      setup.diagnostics().warning(name.span(), unknown, advice);
    }
    return JsonFields.of(List.copyOf(keys));
  }

  private static Vertex writer(StepSetup setup) {
    QueueName queue = QueueName.of(setup.config().require(QueueName.KEY));
    QueueMessageFormat format = new QueueMessageFormat(setup.input().type(), setup.settings());
    return setup
        .vertex(new Operation.Write(format, new QueueDestination(queue), queue.span()))
        .addGuarded();
  }
}
