package dev.trefoil.lang.library.extensions.functional;

import dev.trefoil.lang.runtime.ItemSource;
import org.jspecify.annotations.Nullable;

/** A source that draws on another, and closes it as soon as it needs no more of it. */
abstract class StreamOperator<I, O> extends ItemSource<O> {
  final ItemSource<I> input;
  private boolean closed;

  StreamOperator(ItemSource<I> input) {
    this.input = input;
  }

  /** Makes the next item and says true, or says false once, at the end. */
  abstract boolean step();

  final boolean give(@Nullable O item) {
    current = item;
    return true;
  }

  @Override
  public final boolean advance() {
    if (!closed && step()) {
      return true;
    }
    close();
    return false;
  }

  @Override
  public final void close() {
    if (!closed) {
      closed = true;
      release();
    }
  }

  /** Closes all that this stage reads. */
  void release() {
    input.close();
  }
}
