/**
 * What a kind of step is, and what it is set up with. The kinds are in the packages below.
 * Internal.
 */
@NullMarked
package dev.trefoil.pipeline.steps;

import org.jspecify.annotations.NullMarked;
