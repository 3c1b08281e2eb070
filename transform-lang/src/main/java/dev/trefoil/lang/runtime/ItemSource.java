package dev.trefoil.lang.runtime;

import org.jspecify.annotations.Nullable;

/** Makes the items of a stream, one at a time. */
public abstract class ItemSource<T> {
  /** The item that {@link #advance} moved to. Whoever reads it owns it. */
  public @Nullable T current;

  /** Moves to the next item. After it has said false, it goes on saying so. */
  public abstract boolean advance();

  /** Releases what the source holds, when no more items are wanted. */
  public void close() {}
}
