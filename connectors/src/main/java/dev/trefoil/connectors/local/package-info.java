/** Internal: finding, staging and replacing the files of this machine. */
@NullMarked
package dev.trefoil.connectors.local;

import org.jspecify.annotations.NullMarked;
