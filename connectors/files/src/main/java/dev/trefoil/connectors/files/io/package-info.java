/** What readers and writers of every format have in common. */
@NullMarked
package dev.trefoil.connectors.files.io;

import org.jspecify.annotations.NullMarked;
