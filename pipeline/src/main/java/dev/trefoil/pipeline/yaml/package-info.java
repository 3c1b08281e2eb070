/** Internal. YAML as a tree that knows where each of its characters stands in the file. */
@NullMarked
package dev.trefoil.pipeline.yaml;

import org.jspecify.annotations.NullMarked;
