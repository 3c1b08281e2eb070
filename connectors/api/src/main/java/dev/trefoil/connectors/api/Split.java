package dev.trefoil.connectors.api;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * A share of an input that one task can read. It travels to a worker, so it should be small.
 *
 * <p>Trefoil packs small splits into one task, and asks a large one to divide itself. A split that
 * knows where it can be cut, as a file with an index does, overrides only {@link #divide}. One that
 * must look first also gives {@link #probes}, which run on the workers, in parallel.
 */
public interface Split extends Serializable {
  /** About how many bytes of records it holds. */
  long size();

  /** What must be found out before it can be divided into parts of about this many bytes. */
  default List<Probe> probes(long targetSize) {
    return List.of();
  }

  /**
   * Its parts, which in their order give exactly its records. They are not divided again.
   *
   * @param findings what each of the {@link #probes} for this size gave, in their order
   */
  default List<? extends Split> divide(long targetSize, List<Serializable> findings) {
    return List.of(this);
  }

  /**
   * For a split that can only be read from its start, as a compressed file: what cuts it into parts
   * as it is read, so that other threads of the process can parse them. Nothing is opened yet.
   */
  default Optional<? extends Sequence<?>> inSequence(long targetSize) {
    return Optional.empty();
  }

  /** The parts of a split, one after the other. They may hold their bytes. */
  interface Sequence<S extends Split> extends Closeable {
    /** The next part. After a fault it is one whose reader meets that fault, or overcomes it. */
    Optional<S> next();
  }

  /** A look at the input. It consumes nothing, since it may be run more than once. */
  interface Probe extends Serializable {
    /** What it has found, for {@link Split#divide}. */
    Serializable run() throws IOException;
  }
}
