/** Internal: searching, checking and building UTF-8 text without making strings of it. */
@NullMarked
package dev.trefoil.lang.bytes;

import org.jspecify.annotations.NullMarked;
