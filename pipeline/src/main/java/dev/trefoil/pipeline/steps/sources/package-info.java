/** Turns any connector's source into a vertex of the graph. */
@NullMarked
package dev.trefoil.pipeline.steps.sources;

import org.jspecify.annotations.NullMarked;
