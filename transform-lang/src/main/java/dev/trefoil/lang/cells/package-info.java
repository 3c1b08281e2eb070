/** Typed values to text and back, the same in every file format. */
@NullMarked
package dev.trefoil.lang.cells;

import org.jspecify.annotations.NullMarked;
