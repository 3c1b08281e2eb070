/** Internal. How a run uses its sinks, and how it commits: see {@link Commit}. */
@NullMarked
package dev.trefoil.pipeline.output;

import org.jspecify.annotations.NullMarked;
