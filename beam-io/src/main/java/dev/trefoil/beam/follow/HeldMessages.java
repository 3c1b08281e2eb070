package dev.trefoil.beam.follow;

import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.api.Subscription;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The messages that a follower holds, judged as they arrive, and those that it is done with. */
final class HeldMessages {
  /** Kafka forgets an offset that is not committed again, at the earliest after a minute. */
  private static final long RENEWAL_MILLIS = 10_000;

  private static final int BATCH_SIZE = 8192;

  private final FollowedGraph followed;
  private final Subscription queue;
  private final HeldMessageDecoder decoder;
  private final Checkpoint restored;
  private final Watermark watermark;
  private final MessageSet done = new MessageSet();
  private final List<Long> unacknowledged = new ArrayList<>();
  private List<HeldMessage> held = new ArrayList<>();

  /** How many of the messages that the last run held have not come back yet. */
  private long awaited;

  /** Whether the queue has been empty, so that nothing from the last run can still come. */
  private boolean caughtUp;

  private long lookedAt;
  private long acknowledgedAt;

  HeldMessages(FollowedGraph followed, Subscription queue, Checkpoint restored, long now) {
    this.followed = followed;
    this.queue = queue;
    // A message is read here for its time alone. Its losses count when it is emitted.
    this.decoder = new HeldMessageDecoder(followed.reader(), (place, loss) -> {});
    this.restored = restored;
    this.watermark =
        new Watermark(
            restored.watermark(),
            followed.options().maxDelay(),
            followed.queue().timeField().isEmpty());
    this.awaited = restored.held().size() + restored.bad().size();
    this.lookedAt = now;
  }

  /** Takes one batch, and gives its size in bytes; -1 if nothing is waiting. */
  long fill(long now) throws IOException {
    List<Message> messages = queue.take(BATCH_SIZE);
    // Asked after the take, this has each partition with a message that is older than those taken.
    Set<String> backlog = new HashSet<>(messages.isEmpty() ? Set.of() : queue.backlog());
    messages.forEach(message -> backlog.add(queue.partition(message.id())));
    long bytes = 0;
    for (Message message : messages) {
      admit(message, backlog, now);
      bytes += message.body().length;
    }
    if (messages.isEmpty()) {
      watermark.idle(Math.max(0, now - lookedAt), now);
      caughtUp = true;
    }
    lookedAt = now;
    return messages.isEmpty() ? -1 : bytes;
  }

  private void admit(Message message, Set<String> backlog, long now) {
    long id = message.id();
    long pushedAt = message.pushedAt().toEpochMilli();
    if (!caughtUp && restored.done().contains(id, pushedAt)) {
      done.add(id, pushedAt);
      unacknowledged.add(id);
      return;
    }
    boolean known = !caughtUp && restored.held().contains(id, pushedAt);
    if (known || (!caughtUp && restored.bad().contains(id, pushedAt))) {
      awaited--;
    }
    try {
      decoder.decode(message.body(), pushedAt);
      long time = decoder.time();
      if (!known && time < watermark.value() && !followed.windowings().isEmpty()) {
        throw new CtlError(
            "the record is late: its time, "
                + Instant.ofEpochMilli(time)
                + ", is behind the watermark; to wait longer for such records, raise 'max_delay'");
      }
      watermark.saw(time, queue.partition(id), backlog, now);
      held.add(new HeldMessage(message, time, ""));
    } catch (CtlError error) {
      // Failing at once leaves the watermark unsaved, so that a greater max_delay can still help.
      if (followed.source().errors() == null) {
        throw new RunFailure(
            followed.queue().locationPrefix(queue.partition(id))
                + queue.number(id)
                + ": "
                + error.getMessage()
                + StepRun.WITHOUT_ERROR_HANDLING);
      }
      held.add(new HeldMessage(message, Round.NO_TIME, error.getMessage()));
    }
  }

  /** Whether it has all that the last run held, or all of that which is left. */
  boolean isRestored() {
    return caughtUp || awaited <= 0;
  }

  /** How many messages of the last run are gone from the queue, once it is restored. */
  long missing() {
    return Math.max(0, awaited);
  }

  long watermark() {
    return watermark.value();
  }

  List<HeldMessage> held() {
    return held;
  }

  /** Lets go of messages, which {@link #acknowledge} then takes off the queue. */
  void retire(Predicate<HeldMessage> finished) {
    List<HeldMessage> kept = new ArrayList<>();
    for (HeldMessage message : held) {
      if (finished.test(message)) {
        done.add(message.id(), message.pushedAt());
        unacknowledged.add(message.id());
      } else {
        kept.add(message);
      }
    }
    held = kept;
  }

  /** Kafka delivers again whatever follows a held message in its partition, so that stays noted. */
  void acknowledge(long now) throws IOException {
    if (unacknowledged.isEmpty() && Math.abs(now - acknowledgedAt) < RENEWAL_MILLIS) {
      return;
    }
    acknowledgedAt = now;
    queue.acknowledge(unacknowledged.stream().mapToLong(Long::longValue).toArray());
    unacknowledged.clear();
    Map<String, Long> firstHeld = new HashMap<>();
    held.forEach(
        message -> firstHeld.merge(queue.partition(message.id()), message.id(), Math::min));
    done.ranges()
        .removeIf(
            range ->
                range.last()
                    < firstHeld.getOrDefault(queue.partition(range.first()), Long.MAX_VALUE));
  }

  Checkpoint checkpoint(long written, long stamp, boolean pending) {
    MessageSet finished = new MessageSet();
    done.ranges().forEach(finished::add);
    if (!caughtUp) {
      restored.done().ranges().forEach(finished::add);
    }
    return new Checkpoint(
        followed.windows(),
        watermark.value(),
        written,
        stamp,
        pending,
        HeldMessage.setOf(held.stream().filter(message -> !message.isBad())),
        HeldMessage.setOf(held.stream().filter(HeldMessage::isBad)),
        finished);
  }
}
