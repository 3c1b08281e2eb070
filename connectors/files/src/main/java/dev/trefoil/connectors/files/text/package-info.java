/** Reading and writing lines of text. */
@NullMarked
package dev.trefoil.connectors.files.text;

import org.jspecify.annotations.NullMarked;
