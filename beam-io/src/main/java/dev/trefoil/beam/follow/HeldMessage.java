package dev.trefoil.beam.follow;

import dev.trefoil.connectors.api.Message;
import java.util.stream.Stream;

/**
 * A message that the follower holds.
 *
 * @param time its event time; {@link Round#NO_TIME} for a bad one
 * @param problem why it is a bad record; empty for a good one
 */
record HeldMessage(Message message, long time, String problem) {
  long id() {
    return message.id();
  }

  long pushedAt() {
    return message.pushedAt().toEpochMilli();
  }

  boolean isBad() {
    return !problem.isEmpty();
  }

  static MessageSet setOf(Stream<HeldMessage> messages) {
    MessageSet set = new MessageSet();
    messages.forEach(message -> set.add(message.id(), message.pushedAt()));
    return set;
  }
}
