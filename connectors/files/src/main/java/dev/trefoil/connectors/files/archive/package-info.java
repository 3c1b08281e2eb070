/** Compressed files, and zip and tar archives read as folders. */
@NullMarked
package dev.trefoil.connectors.files.archive;

import org.jspecify.annotations.NullMarked;
