package dev.trefoil.cli.queue;

import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.UsageException;
import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.QueueException;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.cells.JsonText;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trefoil queue}. */
@Command(
    description =
        "Pushes JSON lines from standard input to a queue, pulls its messages to standard output, or counts them.",
    footer = {
      "%nExamples:",
      "  trefoil queue push spool/orders < orders.jsonl",
      "  trefoil queue pull spool/orders --max 10",
      "  trefoil queue size kafka://localhost:9092/orders"
    })
public final class QueueCommand implements Callable<Integer> {
  private static final int BATCH = 8192;

  @Parameters(index = "0", paramLabel = "push|pull|size", description = "What to do.")
  String action = "";

  @Parameters(
      index = "1",
      paramLabel = "NAME",
      description = "The path of an embedded queue, or kafka://host:port/topic?group=name.")
  String name = "";

  @Option(names = "--max", paramLabel = "N", description = "Pulls no more than this many messages.")
  @Nullable Long max;

  private final Terminal terminal;

  public QueueCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (!List.of("push", "pull", "size").contains(action)) {
      throw new UsageException("a queue has no '" + action + "'; write push, pull or size");
    }
    if (max != null && (max < 0 || !action.equals("pull"))) {
      throw new UsageException("--max goes with pull, and is not negative");
    }
    try (MessageQueue queue = open()) {
      switch (action) {
        case "push" -> new LinePusher(queue, BATCH).pushAll(System.in);
        case "pull" -> pull(queue);
        default -> terminal.printOutput(Long.toString(queue.size()));
      }
    }
    return ExitCode.SUCCESS;
  }

  private MessageQueue open() {
    try {
      return Queues.open(name, "");
    } catch (QueueException e) {
      throw new UsageException(e.getMessage());
    }
  }

  /** The messages leave the queue only when all are written. */
  private void pull(MessageQueue queue) throws IOException {
    JsonText json = new JsonText(Settings.DEFAULT);
    long left = Math.min(queue.size(), max == null ? Long.MAX_VALUE : max);
    while (left > 0) {
      List<Message> messages = queue.take((int) Math.min(left, BATCH));
      ByteSink lines = new ByteSink(1 << 16);
      for (Message message : messages) {
        lines.append(asLine(message, json, queue));
        lines.append('\n');
      }
      terminal.out().write(lines.array(), 0, lines.size());
      if (terminal.out().checkError()) {
        throw new IOException("cannot write standard output, so the messages stay in the queue");
      }
      left = messages.isEmpty() ? 0 : left - messages.size();
    }
    queue.acknowledgeAll();
  }

  /** In JSON, a line break can only be white space. */
  private byte[] asLine(Message message, JsonText json, MessageQueue queue) {
    byte[] body = message.body();
    try {
      json.parse(body);
    } catch (CtlError e) {
      terminal.printError(
          "warning: "
              + queue.place(message.id())
              + ": "
              + e.getMessage()
              + "; it is written as a string");
      return json.print(Utf8.show(body, 0, body.length));
    }
    for (int i = 0; i < body.length; i++) {
      body[i] = body[i] == '\n' || body[i] == '\r' ? (byte) ' ' : body[i];
    }
    return body;
  }
}
