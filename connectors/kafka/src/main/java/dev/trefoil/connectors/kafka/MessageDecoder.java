package dev.trefoil.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.cells.JsonObjects;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.schema.Validator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Makes records of the messages of a {@code ReadFromKafka} step. */
final class MessageDecoder {
  private final Payload payload;
  private final CtlRecord record;
  private final JsonObjects objects;
  private final Validator validator;
  private final ByteSink text = new ByteSink(256);

  MessageDecoder(Payload payload, Schema schema, Settings settings, StepRun run) {
    this.payload = payload;
    record = new CtlRecord(schema.type());
    objects = new JsonObjects(schema.type(), false, settings);
    validator = new Validator(schema).reportingTo(run.losses::add);
  }

  /** Counts the message in, and emits or rejects it. */
  void handle(byte @Nullable [] body, StepRun run) throws IOException {
    run.counters.read++;
    run.services().progress(body == null ? 0 : body.length, 1);
    try {
      decode(body);
    } catch (CtlError error) {
      run.reject(body == null ? "" : Utf8.show(body, 0, body.length), error);
      return;
    }
    run.emit(record);
  }

  private void decode(byte @Nullable [] body) {
    if (payload == Payload.RAW || (payload == Payload.STRING && body == null)) {
      record.setSlot(0, body);
      return;
    }
    text.resize(0);
    text.append(body == null ? new byte[0] : body);
    if (!Utf8.isValid(text.array(), 0, text.size())) {
      throw new CtlError("the message is not UTF-8; to take any bytes, write format: RAW");
    }
    if (payload == Payload.STRING) {
      record.setSlot(0, new String(text.array(), 0, text.size(), UTF_8));
    } else if (objects.read(text.array(), 0, text.size(), record)) {
      validator.validate(record);
    } else {
      throw new CtlError("the message is empty, but must be a JSON object");
    }
  }
}
