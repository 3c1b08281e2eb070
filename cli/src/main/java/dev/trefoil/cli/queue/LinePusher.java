package dev.trefoil.cli.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.cells.JsonText;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Pushes lines of JSON in batches. A batch ends whenever the input pauses, so a pipe is not held
 * up.
 */
final class LinePusher {
  private static final byte[] BYTE_ORDER_MARK = "\uFEFF".getBytes(UTF_8);

  private final MessageQueue queue;
  private final int batchSize;
  private final JsonText json = new JsonText(Settings.DEFAULT);
  private final ByteSink line = new ByteSink(256);
  private final List<byte[]> batch = new ArrayList<>();
  private long batchBytes;
  private long number = 1;
  private long pushed;

  LinePusher(MessageQueue queue, int batchSize) {
    this.queue = queue;
    this.batchSize = batchSize;
  }

  void pushAll(InputStream in) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      int from = 0;
      for (int at = 0; at < count; at++) {
        if (buffer[at] == '\n') {
          append(buffer, from, at);
          endLine();
          from = at + 1;
        }
      }
      append(buffer, from, count);
      if (batch.size() >= batchSize || batchBytes >= Message.MAX_SIZE / 16 || in.available() == 0) {
        flush();
      }
    }
    endLine();
    flush();
  }

  private void append(byte[] bytes, int from, int to) throws IOException {
    line.append(bytes, from, to);
    if (line.size() > Message.MAX_SIZE) {
      throw lineError("the line is longer than a message's limit of 64 MiB");
    }
  }

  private void endLine() throws IOException {
    byte[] bytes = line.array();
    int mark = BYTE_ORDER_MARK.length;
    int from =
        line.size() >= mark && Arrays.equals(bytes, 0, mark, BYTE_ORDER_MARK, 0, mark) ? mark : 0;
    int to = line.size();
    while (to > from && " \t\r".indexOf(bytes[to - 1]) >= 0) {
      to--;
    }
    if (to > from) {
      byte[] body = Arrays.copyOfRange(bytes, from, to);
      try {
        if (json.parse(body) == null) {
          throw lineError("null cannot be a message");
        }
      } catch (CtlError e) {
        throw lineError(e.getMessage());
      }
      batch.add(body);
      batchBytes += body.length;
    }
    line.resize(0);
    number++;
  }

  /** The lines before a bad one are pushed, so that it is clear where to go on. */
  private IOException lineError(String reason) throws IOException {
    flush();
    return new IOException(
        "standard input:"
            + number
            + ": "
            + reason
            + "\npushed before this line: "
            + pushed
            + "; from it on: none");
  }

  private void flush() throws IOException {
    if (!batch.isEmpty()) {
      queue.push(batch);
    }
    pushed += batch.size();
    batch.clear();
    batchBytes = 0;
  }
}
