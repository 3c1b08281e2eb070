/** The steps that deal with event time and windows. Internal. */
@NullMarked
package dev.trefoil.pipeline.steps.time;

import org.jspecify.annotations.NullMarked;
