package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.support.MessageFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Cuts staged messages into batches that fit in memory and in one short transaction. */
final class MessageBatches {
  private static final int MAX_MESSAGES = 1 << 15;
  private static final int MAX_BYTES = 4 << 20;

  private final List<byte[]> batch = new ArrayList<>();
  private long pushed;
  private long read;
  private long bytes;

  /** Takes a batch, and the number of the messages before it. */
  interface Pusher {
    void push(long before, List<byte[]> bodies) throws QueueException;
  }

  /** Passes over so many messages, which an earlier attempt has pushed. */
  MessageBatches(long pushed) {
    this.pushed = pushed;
  }

  long pushed() {
    return pushed;
  }

  void push(List<String> files, Pusher pusher) throws IOException {
    MessageFile.read(
        files,
        body -> {
          if (++read > pushed) {
            batch.add(body);
            bytes += body.length;
          }
          if (batch.size() == MAX_MESSAGES || bytes >= MAX_BYTES) {
            flush(pusher);
          }
        });
    flush(pusher);
  }

  private void flush(Pusher pusher) throws QueueException {
    if (!batch.isEmpty()) {
      pusher.push(pushed, batch);
      pushed += batch.size();
      batch.clear();
      bytes = 0;
    }
  }
}
