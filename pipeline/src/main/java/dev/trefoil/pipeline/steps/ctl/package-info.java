/** CloverDX's steps, whose work is done by the functions of a CTL script. Internal. */
@NullMarked
package dev.trefoil.pipeline.steps.ctl;

import org.jspecify.annotations.NullMarked;
