package dev.trefoil.lang.runtime;

import dev.trefoil.lang.source.Span;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What happens at a {@link Loss}. */
public enum OnLoss {
  /** The result is CTL's, and the place is reported. */
  WARN,
  /** The operation fails. */
  REJECT,
  /** The result is CTL's. */
  IGNORE;

  /** The names as users write them, in order. */
  public static List<String> words() {
    return Stream.of(values()).map(policy -> policy.name().toLowerCase(Locale.ROOT)).toList();
  }

  /** Tells the listener, throws a {@link CtlError}, or does nothing. */
  public void handle(Span place, Loss loss, LossListener listener) {
    if (this == WARN) {
      listener.lost(place, loss);
    } else if (this == REJECT) {
      throw new CtlError(loss.message().get()).advising(loss.hint());
    }
  }
}
