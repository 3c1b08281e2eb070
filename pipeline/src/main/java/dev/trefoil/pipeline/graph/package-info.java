/** Internal. A checked pipeline, and what its operations work with while they run. */
@NullMarked
package dev.trefoil.pipeline.graph;

import org.jspecify.annotations.NullMarked;
