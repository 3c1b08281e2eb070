package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.api.MessageDecoder;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.cells.JsonObjects;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import org.jspecify.annotations.Nullable;

/** Makes records of messages that are JSON objects. */
public final class JsonMessageDecoder implements MessageDecoder {
  private final JsonObjects objects;
  private final CtlRecord record;

  /** A record's text is read a word at a time, so it needs room behind its end. */
  private final ByteSink text = new ByteSink(256);

  public JsonMessageDecoder(ReadRequest request) {
    objects = new JsonObjects(request.fields(), request.inferred(), request.settings());
    record = new CtlRecord(request.fields());
  }

  @Override
  public CtlRecord decode(byte @Nullable [] body) {
    text.resize(0);
    text.append(body == null ? new byte[0] : body);
    if (!objects.read(text.array(), 0, text.size(), record)) {
      throw new CtlError("the message is empty");
    }
    return record;
  }
}
