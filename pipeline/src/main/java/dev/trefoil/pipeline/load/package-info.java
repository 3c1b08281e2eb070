/** Reads a pipeline file, checks it, and wires its steps into a graph. Internal. */
@NullMarked
package dev.trefoil.pipeline.load;

import org.jspecify.annotations.NullMarked;
