package dev.trefoil.lang.analysis;

import dev.trefoil.lang.tree.Variable;

/**
 * Storage that may outlive a call, named after the global, port, parameter or captured variable
 * through which the call reaches it.
 */
record MemoryRegion(Variable variable, Part part) {
  enum Part {
    /** The variable itself, which assignment replaces. */
    BINDING,
    /** The list, map or record that it holds, at any depth. */
    VALUE,
    /** What the functions that it holds have captured, and may return. */
    CAPTURED
  }
}
