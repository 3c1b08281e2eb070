/** Internal. The keys of a pipeline file, and the reading of their values. */
@NullMarked
package dev.trefoil.pipeline.config;

import org.jspecify.annotations.NullMarked;
