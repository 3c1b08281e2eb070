/** Finding a file's encoding, and turning any other into UTF-8. */
@NullMarked
package dev.trefoil.connectors.files.encoding;

import org.jspecify.annotations.NullMarked;
