/** Internal. Describes pipeline files to people and editors, from the loader's own definitions. */
@NullMarked
package dev.trefoil.pipeline.reference;

import org.jspecify.annotations.NullMarked;
