package dev.trefoil.connectors.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.types.RecordType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A queue. It takes one message at a time, since all that it has taken is acknowledged at the end,
 * and a program may stop pulling anywhere.
 */
final class QueueResource extends AbstractResource {
  private static final int BATCH_MESSAGES = 1000;
  private static final int BATCH_BYTES = 1 << 20;
  private static final Duration BATCH_AGE = Duration.ofMillis(100);

  QueueResource(ResourceSession session, String name) {
    super(session, name);
    queue();
  }

  @Override
  String kind() {
    return "a queue";
  }

  private MessageQueue queue() {
    return IoErrors.get(name, () -> session.queue(name));
  }

  @Override
  public void push(@Nullable Object value) {
    send(List.of(encode(value)));
  }

  /** The items before a failure of the stream are sent, as they would have been one by one. */
  @Override
  public void pushAll(ItemSource<?> items) {
    boolean more = true;
    while (more) {
      List<byte[]> batch = new ArrayList<>();
      try {
        more = fill(batch, items);
      } finally {
        send(batch);
      }
    }
  }

  private boolean fill(List<byte[]> batch, ItemSource<?> items) {
    long start = System.nanoTime();
    long bytes = 0;
    while (batch.size() < BATCH_MESSAGES
        && bytes < BATCH_BYTES
        && System.nanoTime() - start < BATCH_AGE.toNanos()) {
      if (!items.advance()) {
        return false;
      }
      byte[] body = encode(items.current);
      batch.add(body);
      bytes += body.length;
    }
    return true;
  }

  private void send(List<byte[]> bodies) {
    if (!bodies.isEmpty() && session.mayChange(name)) {
      IoErrors.run(name, () -> queue().push(bodies));
    }
  }

  private byte[] encode(@Nullable Object value) {
    if (value == null) {
      throw new CtlError(
          name + ": null cannot be a message, since a pull would take it for the end");
    }
    try {
      return session.json().print(value);
    } catch (CtlError e) {
      throw named(e);
    }
  }

  private @Nullable Message take() {
    List<Message> one = IoErrors.get(name, () -> queue().take(1));
    return one.isEmpty() ? null : one.get(0);
  }

  private @Nullable Object decode(Message message) {
    try {
      return session.json().parse(message.body());
    } catch (CtlError e) {
      throw new CtlError(queue().place(message.id()) + ": " + e.getMessage(), e);
    }
  }

  @Override
  public @Nullable Object pull() {
    Message message = take();
    return message == null ? null : decode(message);
  }

  /** A message that is a string gives its text, and any other its JSON. */
  @Override
  public @Nullable String pullText() {
    Message message = take();
    if (message == null) {
      return null;
    }
    return decode(message) instanceof String text ? text : new String(message.body(), UTF_8);
  }

  @Override
  public byte @Nullable [] pullBytes() {
    Message message = take();
    return message == null ? null : message.body();
  }

  @Override
  public Map<String, Object> describe() {
    Map<String, Object> about = new LinkedHashMap<>();
    about.put("name", name);
    about.put("size", IoErrors.get(name, () -> queue().size()));
    return about;
  }

  ItemSource<Object> drain() {
    return new ItemSource<>() {
      private boolean ended;

      @Override
      public boolean advance() {
        Message message = ended ? null : take();
        ended = message == null;
        current = message == null ? null : decode(message);
        return !ended;
      }
    };
  }

  @Override
  ItemSource<String> lines() {
    throw unreadable();
  }

  @Override
  ItemSource<Object> records() {
    throw unreadable();
  }

  @Override
  ItemSource<CtlRecord> records(RecordType type) {
    throw unreadable();
  }

  private CtlError unreadable() {
    return new CtlError(name + " is a queue; drain() gives its messages");
  }

  /** Each push is sent already, and what was taken is held until the program's end. */
  @Override
  void close() {}
}
