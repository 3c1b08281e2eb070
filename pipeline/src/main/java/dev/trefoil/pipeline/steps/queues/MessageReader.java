package dev.trefoil.pipeline.steps.queues;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.cells.JsonObjects;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.schema.Validator;
import dev.trefoil.pipeline.steps.time.AssignTimestamps;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a record with an event time of each message. It belongs to one thread. */
public final class MessageReader {
  private final ReadQueue read;
  private final JsonObjects objects;
  private final Validator validator;
  private final CtlRecord record;

  /** A record's text is read a word at a time, so it needs room behind its end. */
  private final ByteSink text = new ByteSink(256);

  private final CtlRecord dated;
  private final JsonObjects dates;
  private @Nullable StepRun listening;

  public MessageReader(ReadQueue read) {
    RecordType type = read.schema().type();
    this.read = read;
    this.objects = new JsonObjects(type, read.inferred(), read.settings());
    // A message may be read for its time alone. Its losses count when it is emitted.
    this.validator = new Validator(read.schema()).reportingTo((place, loss) -> {});
    this.record = new CtlRecord(type);
    Field time = Field.of("time", Primitive.DATE);
    if (read.timeField() >= 0) {
      time = time.named(type.field(read.timeField()).name(), type.field(read.timeField()).label());
    }
    this.dated = new CtlRecord(new RecordType("Dated", List.of(time)));
    this.dates = new JsonObjects(dated.type(), false, read.settings());
  }

  /**
   * Reads a message, and gives its event time.
   *
   * @throws CtlError if it is a bad one
   */
  public long read(byte[] body, long pushedAt) {
    text.resize(0);
    text.append(body);
    if (!objects.read(text.array(), 0, text.size(), record)) {
      throw new CtlError("the message is empty");
    }
    validator.validate(record);
    if (read.timeField() < 0) {
      return pushedAt;
    }
    Object time = record.get(read.timeField());
    if (time instanceof String) {
      // JSON has no dates, so a variant holds one as text.
      dates.read(text.array(), 0, text.size(), dated);
      time = dated.get(0);
    }
    try {
      return AssignTimestamps.millis(time);
    } catch (CtlError e) {
      throw new CtlError("field '" + dated.type().field(0).name() + "': " + e.getMessage(), e);
    }
  }

  /** Counts a message in, and emits or rejects it. Its place is in the position already. */
  public void emit(byte[] body, long pushedAt, StepRun run) throws IOException {
    if (run != listening) {
      listening = run;
      validator.reportingTo(run.losses::add);
    }
    try {
      run.position.time = read(body, pushedAt);
    } catch (CtlError error) {
      reject(body, error, run);
      return;
    }
    run.counters.read++;
    run.emit(record);
  }

  public static void reject(byte[] body, CtlError error, StepRun run) throws IOException {
    run.counters.read++;
    run.reject(Utf8.show(body, 0, body.length), error);
  }
}
