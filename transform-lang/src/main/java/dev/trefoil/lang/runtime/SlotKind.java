package dev.trefoil.lang.runtime;

/**
 * How a slot of a {@link CtlRecord} holds its value. Any value may be an {@link #OBJECT}, so the
 * other kinds are only shortcuts. They are bytes, and no enum, so that a record stays small and a
 * switch on them is one jump.
 */
public final class SlotKind {
  public static final byte NULL = 0;
  public static final byte OBJECT = 1;
  public static final byte INTEGER = 2;
  public static final byte LONG = 3;
  public static final byte NUMBER = 4;
  public static final byte BOOLEAN = 5;

  /** See {@link EpochMicros}. */
  public static final byte DATE = 6;

  /** See {@link CompactDecimals}. */
  public static final byte DECIMAL = 7;

  private SlotKind() {}
}
