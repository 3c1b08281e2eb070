package dev.trefoil.lang.runtime;

/** What happens where a value changes although the code did not ask for it, as in an overflow. */
public enum OnLoss {
  /** The result is CTL's, and the place is reported. */
  WARN,
  /** The operation fails. */
  REJECT,
  /** The result is CTL's. */
  IGNORE
}
