/**
 * Runs parts of a pipeline with no effect outside the process: its tests, and previews. Internal.
 */
@NullMarked
package dev.trefoil.pipeline.dryrun;

import org.jspecify.annotations.NullMarked;
