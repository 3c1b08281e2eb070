/** Fuses a graph into stages, each of which runs as one DoFn. Internal. */
@NullMarked
package dev.trefoil.pipeline.plan;

import org.jspecify.annotations.NullMarked;
