package dev.trefoil.lang.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Compiles up to three arguments, such as a pattern, a locale and a zone, into something that is
 * costly to make. Keep each preparer in a static field: {@link CallSite} tells them apart by
 * identity.
 */
@FunctionalInterface
public interface ArgumentCompiler<A, B, C, T> {
  T prepare(Settings settings, @Nullable A first, @Nullable B second, @Nullable C third);
}
