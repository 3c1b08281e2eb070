package dev.trefoil.lang.runtime;

import java.time.Instant;

/** Dates as microseconds since 1970, which is how a record holds all that fit. */
public final class EpochMicros {
  /** Stands for null, and for a date with nanoseconds or over 280,000 years away. */
  public static final long NONE = Long.MIN_VALUE;

  private static final long PER_SECOND = 1_000_000;
  private static final long MAX_SECONDS = 9_000_000_000_000L;

  private EpochMicros() {}

  public static long of(Instant date) {
    long seconds = date.getEpochSecond();
    int nanos = date.getNano();
    return nanos % 1000 == 0 && Math.abs(seconds) < MAX_SECONDS
        ? seconds * PER_SECOND + nanos / 1000
        : NONE;
  }

  public static Instant toInstant(long micros) {
    return Instant.ofEpochSecond(epochSecond(micros), nanoOfSecond(micros));
  }

  public static long epochSecond(long micros) {
    return Math.floorDiv(micros, PER_SECOND);
  }

  public static int nanoOfSecond(long micros) {
    return (int) Math.floorMod(micros, PER_SECOND) * 1000;
  }
}
