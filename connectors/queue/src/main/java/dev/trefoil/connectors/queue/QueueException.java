package dev.trefoil.connectors.queue;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.SystemFailure;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A failure of a queue. Its message is for users, and starts with the queue's name. */
public class QueueException extends IOException {
  private static final long serialVersionUID = 1;

  public QueueException(String queue, String reason) {
    this(queue, reason, null);
  }

  public QueueException(String queue, String reason, @Nullable Throwable cause) {
    super(queue + ": " + reason, cause);
  }

  /** For a queue that cannot be used just now, whatever is pushed to it or asked of it. */
  public static QueueException outage(String queue, String reason, Throwable cause) {
    return new QueueException(queue, reason, new SystemFailure(reason, cause));
  }

  public boolean isOutage() {
    return getCause() instanceof IOException cause && SystemFailure.isBehind(cause);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }

  /** The message without the queue's name, for one that gives the name already. */
  public String reason(String queue) {
    return getMessage().replace(queue + ": ", "");
  }
}
