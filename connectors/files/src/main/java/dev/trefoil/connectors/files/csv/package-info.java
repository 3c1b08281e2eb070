/** Reading, splitting and writing CSV. */
@NullMarked
package dev.trefoil.connectors.files.csv;

import org.jspecify.annotations.NullMarked;
