/**
 * Internal. What compiled programs work with while they run.
 *
 * <p>A CTL value is null or one of {@code Boolean}, {@code Integer}, {@code Long}, {@code Double},
 * {@code BigDecimal}, {@code String}, {@code Instant} , {@code byte[]} (never changed), a
 * modifiable {@code List}, a modifiable {@code Map} in insertion order, or a {@code CtlRecord}. No
 * container holds a mutable value that anything else holds: storing one copies it.
 */
@NullMarked
package dev.trefoil.lang.runtime;

import org.jspecify.annotations.NullMarked;
