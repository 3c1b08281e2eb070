/** The one sink for files of every format: compression, zip entries, shards and streams. */
@NullMarked
package dev.trefoil.connectors.files.output;

import org.jspecify.annotations.NullMarked;
