/**
 * Internal. Takes what writers wrote in parts, and puts it in its place when the run has succeeded.
 */
@NullMarked
package dev.trefoil.pipeline.output;

import org.jspecify.annotations.NullMarked;
