/** Runs the stages of a plan, on whichever engine. Internal. */
@NullMarked
package dev.trefoil.pipeline.execution;

import org.jspecify.annotations.NullMarked;
