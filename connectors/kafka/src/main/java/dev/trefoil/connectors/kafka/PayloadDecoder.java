package dev.trefoil.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.MessageDecoder;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.queue.JsonMessageDecoder;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import org.jspecify.annotations.Nullable;

/** Makes records of the messages of a {@code ReadFromKafka} step. */
final class PayloadDecoder implements MessageDecoder {
  private final Payload payload;
  private final MessageDecoder json;
  private final CtlRecord record;
  private final ByteSink text = new ByteSink(256);

  PayloadDecoder(Payload payload, ReadRequest request) {
    this.payload = payload;
    json = new JsonMessageDecoder(request);
    record = new CtlRecord(request.fields());
  }

  @Override
  public CtlRecord decode(byte @Nullable [] body) {
    if (payload != Payload.RAW && body != null) {
      // The check reads a word at a time, so it needs room behind the end.
      text.resize(0);
      text.append(body);
      if (!Utf8.isValid(text.array(), 0, text.size())) {
        throw new CtlError("the message is not UTF-8; to take any bytes, write format: RAW");
      }
    }
    if (payload == Payload.JSON) {
      return json.decode(body);
    }
    record.setSlot(0, payload == Payload.RAW || body == null ? body : new String(body, UTF_8));
    return record;
  }
}
