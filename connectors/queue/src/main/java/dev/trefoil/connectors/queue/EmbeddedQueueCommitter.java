package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.Committer;
import dev.trefoil.connectors.api.FileUseException;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Pushes and acknowledges for a commit, in ways that can be repeated from its note. */
public final class EmbeddedQueueCommitter implements Committer {
  private static final String PUSH = "queue-push";
  private static final String ACKNOWLEDGE = "queue-acknowledge";
  private static final String ID = "id";
  private static final String MESSAGES = "messages";
  private static final String PUSHED_BY = "pushed-by";

  /** Each batch's transaction notes under a random id how far the push has come. */
  static CommitAction push(String queue, List<String> files) {
    return new CommitAction(
        PUSH, queue, files, Map.of(ID, Long.toString(new SecureRandom().nextLong(Long.MAX_VALUE))));
  }

  /**
   * It names the messages and not their holder, since whoever opens the queue frees those of the
   * dead.
   *
   * @param ids in order
   * @param pushedBy when the latest was pushed, since a queue that is made anew repeats the ids
   */
  static CommitAction acknowledge(String queue, List<IdRange> ids, long pushedBy) {
    String ranges =
        ids.stream()
            .map(range -> range.first() + "-" + range.last())
            .collect(Collectors.joining(","));
    return new CommitAction(
        ACKNOWLEDGE,
        queue,
        List.of(),
        Map.of(MESSAGES, ranges, PUSHED_BY, Long.toString(pushedBy)));
  }

  /** Both ends are included. */
  record IdRange(long first, long last) {}

  @Override
  public boolean handles(CommitAction action) {
    return action.kind().equals(PUSH) || action.kind().equals(ACKNOWLEDGE);
  }

  @Override
  public void commit(CommitAction action) throws IOException {
    try (EmbeddedQueue queue = new EmbeddedQueue(Path.of(action.target()))) {
      if (action.kind().equals(PUSH)) {
        long id = number(action.value(ID));
        new MessageBatches(queue.pushedFor(id))
            .push(action.files(), (before, bodies) -> queue.pushFor(id, before, bodies));
      } else {
        queue.delete(ranges(action.value(MESSAGES)), number(action.value(PUSHED_BY)));
      }
    } catch (QueueException e) {
      throw new IOException(e.reason(action.target()), e);
    }
  }

  @Override
  public void cleanUp(CommitAction action) throws IOException {
    if (action.kind().equals(PUSH)) {
      try (EmbeddedQueue queue = new EmbeddedQueue(Path.of(action.target()))) {
        queue.forget(number(action.value(ID)));
      }
    }
  }

  private static List<IdRange> ranges(String text) throws FileUseException {
    List<IdRange> ranges = new ArrayList<>();
    for (String range : text.isEmpty() ? new String[0] : text.split(",", -1)) {
      int dash = range.indexOf('-');
      ranges.add(
          new IdRange(
              number(range.substring(0, Math.max(dash, 0))), number(range.substring(dash + 1))));
    }
    return ranges;
  }

  private static long number(String text) throws FileUseException {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new FileUseException("the commit note has '" + text + "' where a number should be");
    }
  }
}
