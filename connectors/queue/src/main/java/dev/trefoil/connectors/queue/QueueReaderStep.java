package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.MessageSource;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.support.JsonFields;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.cells.JsonObjects;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The keys of {@code ReadFromQueue}. */
final class QueueReaderStep {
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

  static final StepDeclaration<Source> DECLARATION =
      new StepDeclaration<>(
          "ReadFromQueue",
          "Reads JSON messages, which leave the queue once the outputs are in place.",
          List.of(QueueName.KEY, SCHEMA, FOLLOW, TIMESTAMP_FIELD, MAX_DELAY, CHECKPOINT),
          QueueReaderStep::source);

  private QueueReaderStep() {}

  private static Source source(StepContext step) {
    Config config = step.config();
    QueueName queue = QueueName.of(config.require(QueueName.KEY));
    MessageSource.Following asked =
        new MessageSource.Following(
            config.get(MAX_DELAY).map(ConfigValue::duration).orElse(DEFAULT_DELAY),
            checkpoint(config, queue));
    boolean follows = config.flag(FOLLOW, false);
    Optional<RecordType> given = step.fields(SCHEMA);
    RecordType fields = given.orElseGet(() -> infer(step, queue, follows));
    int timeField = config.get(TIMESTAMP_FIELD).map(name -> timeField(name, fields)).orElse(-1);
    return new QueueSource(queue, fields, given.isEmpty(), timeField, follows ? asked : null);
  }

  private static String checkpoint(Config config, QueueName queue) {
    Optional<? extends ConfigValue> given = config.get(CHECKPOINT);
    if (given.isPresent()) {
      if (FileSystem.isRemote(given.get().text())) {
        throw given.get().mistake("the checkpoint must be a local file", "");
      }
      return given.get().path().resolved();
    }
    String name =
        Queues.isKafka(queue.full()) ? queue.full().replaceAll("[^\\w.-]+", "-") : queue.full();
    return new FilePath(config.require(QueueName.KEY).pipelineFolder(), name + "-follow")
        .resolved();
  }

  private static int timeField(ConfigValue name, RecordType type) {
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

  private static RecordType infer(StepContext step, QueueName name, boolean follows) {
    SourceContext context = step.sourceContext();
    Set<String> keys = new LinkedHashSet<>();
    try (MessageQueue queue = name.open()) {
      for (byte[] body : QueueSource.sample(queue, name, context)) {
        List<String> found = JsonObjects.keys(body, 0, body.length);
        keys.addAll(found == null ? List.of() : found);
      }
    } catch (QueueException e) {
      QueueSource.report(e, name, context);
      throw new ConfigException();
    }
    if (keys.isEmpty()) {
      keys.addAll(step.mockedColumns());
    }
    String advice = "give the reader a 'schema'";
    String unknown = "no message in " + name.written() + " shows what the fields are";
    if (keys.size() > ColumnNames.MAX_COLUMNS) {
      throw step.mistake(
          "the messages have more than "
              + ColumnNames.MAX_COLUMNS
              + " different keys, which is the limit",
          advice);
    } else if (keys.isEmpty() && context.isDryRun()) {
      context
          .diagnostics()
          .warning(name.span(), unknown + ", so the steps after it are not checked", advice);
      throw new ConfigException();
    } else if (keys.isEmpty() && follows) {
      throw step.mistake(unknown, advice);
    } else if (keys.isEmpty()) {
      context.diagnostics().warning(name.span(), unknown, advice);
    }
    return JsonFields.of(List.copyOf(keys));
  }
}
