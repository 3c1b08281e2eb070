/** The one source of all file formats: patterns, archives, compression and inferred fields. */
@NullMarked
package dev.trefoil.connectors.files.source;

import org.jspecify.annotations.NullMarked;
