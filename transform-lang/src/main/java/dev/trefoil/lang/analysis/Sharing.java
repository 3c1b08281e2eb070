package dev.trefoil.lang.analysis;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * What a value may have in common with storage that outlives the call.
 *
 * @param owners the regions that a change to the value may change
 * @param captured the regions that the functions in the value may return, through their captures
 */
record Sharing(Set<Region> owners, Set<Region> captured) {
  static final Sharing NONE = new Sharing(Set.of(), Set.of());

  Sharing or(Sharing other) {
    return new Sharing(union(owners, other.owners), union(captured, other.captured));
  }

  Sharing withoutOwners() {
    return new Sharing(Set.of(), captured);
  }

  Set<Region> all() {
    return union(owners, captured);
  }

  /** What a part of a variable stands for, where the variable holds this value. */
  Set<Region> regions(Region.Part part) {
    return switch (part) {
      case BINDING -> Set.of();
      case VALUE -> owners;
      case CAPTURED -> captured;
    };
  }

  private static Set<Region> union(Set<Region> first, Set<Region> second) {
    if (first.containsAll(second)) {
      return first;
    }
    Set<Region> both = new LinkedHashSet<>(first);
    both.addAll(second);
    return both;
  }
}
