/** Reading and writing JSON Lines and arrays of objects. */
@NullMarked
package dev.trefoil.connectors.files.json;

import org.jspecify.annotations.NullMarked;
