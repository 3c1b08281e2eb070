package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.api.MessageSource;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.lang.runtime.Settlement;
import java.util.Iterator;
import java.util.List;

/** Reads messages from a connection to a queue, which it closes. */
final class QueueReader extends MessageReader {
  private static final int BATCH_SIZE = 8192;

  private final MessageSource source;
  private final MessageQueue queue;
  private Iterator<Message> batch;
  private long left;
  private boolean takesMore;
  private String partition = "";
  private String prefix;

  /** Takes about so many messages. It asks at least once, so that a broker hears from its group. */
  QueueReader(MessageSource source, ReadRequest request, MessageQueue queue, long count) {
    this(source, request, queue, List.of());
    left = count;
    takesMore = true;
  }

  /** Reads messages that were only looked at. */
  QueueReader(MessageSource source, ReadRequest request, MessageQueue queue, List<Message> peeked) {
    super(source.decoder(request));
    this.source = source;
    this.queue = queue;
    batch = peeked.iterator();
    prefix = source.locationPrefix(partition);
  }

  @Override
  public boolean next() throws QueueException {
    if (!batch.hasNext() && takesMore) {
      List<Message> taken = queue.take((int) Math.max(1, Math.min(left, BATCH_SIZE)));
      left -= taken.size();
      takesMore = left > 0 && !taken.isEmpty();
      batch = taken.iterator();
    }
    if (!batch.hasNext()) {
      return false;
    }
    Message message = batch.next();
    if (!queue.partition(message.id()).equals(partition)) {
      partition = queue.partition(message.id());
      prefix = source.locationPrefix(partition);
    }
    moveTo(prefix, queue.number(message.id()), message.pushedAt().toEpochMilli(), message.body());
    return true;
  }

  @Override
  public List<Settlement> finish() throws QueueException {
    return queue.handOver().stream().toList();
  }

  @Override
  public void close() {
    queue.close();
  }
}
