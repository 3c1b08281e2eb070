package dev.trefoil.connectors.api;

import java.time.Instant;

/** A message that a consumer has taken. */
public final class Message {
  /** The most bytes that a body can have. */
  public static final int MAX_SIZE = 64 << 20;

  private final long id;
  private final Instant pushedAt;
  private final byte[] body;

  /** Takes over the body. */
  public Message(long id, Instant pushedAt, byte[] body) {
    this.id = id;
    this.pushedAt = pushedAt;
    this.body = body;
  }

  /** Unique in its queue, and the same at every delivery. */
  public long id() {
    return id;
  }

  /** When the queue got it. */
  public Instant pushedAt() {
    return pushedAt;
  }

  /** The array is not a copy. */
  public byte[] body() {
    return body;
  }
}
