/**
 * Internal: the language's files, archives and queues, and the functions that give and read them.
 */
@NullMarked
package dev.trefoil.connectors.resources;

import org.jspecify.annotations.NullMarked;
