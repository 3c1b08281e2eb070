package dev.trefoil.lang.analysis;

import dev.trefoil.lang.tree.Signature;
import java.util.List;
import java.util.stream.Stream;

/**
 * One of the functions that a step calls, in a fixed order, for each record or group.
 *
 * @param handlers the functions that may stand in for it when it fails
 */
public record Phase(Signature function, List<Signature> handlers, Runs runs) {
  /** How often a phase runs, which decides what later phases can rely on. */
  public enum Runs {
    /** It, or a handler, has returned at least once before any later phase starts. */
    SURELY,
    /** Any number of times, none included. */
    PERHAPS,
    /** Once, even if an earlier phase has failed. If it fails, this instance is not used again. */
    FINALLY
  }

  Stream<Signature> functions() {
    return Stream.concat(Stream.of(function), handlers.stream());
  }
}
