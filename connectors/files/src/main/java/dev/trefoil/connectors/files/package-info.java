/** The connector for files of every format. */
@NullMarked
package dev.trefoil.connectors.files;

import org.jspecify.annotations.NullMarked;
