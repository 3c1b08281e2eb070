package dev.trefoil.lang.library.documents;

import dev.trefoil.lang.runtime.CtlError;

/** The bound on how deep a document may be, which keeps recursion off the end of the stack. */
final class NestingLimit {
  static final int MAX_LEVELS = 500;

  private NestingLimit() {}

  /** The level of a container inside one at {@code level}. The outermost is at level 1. */
  static int deeper(int level) {
    if (level >= MAX_LEVELS) {
      throw new CtlError("the document is nested more than " + MAX_LEVELS + " levels deep");
    }
    return level + 1;
  }
}
