package dev.trefoil.lang.analysis;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The regions that a value may alias.
 *
 * @param owners the regions that a change to the value may change
 * @param captured the regions that the functions in the value may return, through their captures
 */
record AliasSet(Set<MemoryRegion> owners, Set<MemoryRegion> captured) {
  static final AliasSet NONE = new AliasSet(Set.of(), Set.of());

  AliasSet or(AliasSet other) {
    return new AliasSet(union(owners, other.owners), union(captured, other.captured));
  }

  AliasSet withoutOwners() {
    return new AliasSet(Set.of(), captured);
  }

  Set<MemoryRegion> all() {
    return union(owners, captured);
  }

  /** What a part of a variable stands for, where the variable holds this value. */
  Set<MemoryRegion> regions(MemoryRegion.Part part) {
    return switch (part) {
      case BINDING -> Set.of();
      case VALUE -> owners;
      case CAPTURED -> captured;
    };
  }

  private static Set<MemoryRegion> union(Set<MemoryRegion> first, Set<MemoryRegion> second) {
    if (first.containsAll(second)) {
      return first;
    }
    Set<MemoryRegion> both = new LinkedHashSet<>(first);
    both.addAll(second);
    return both;
  }
}
