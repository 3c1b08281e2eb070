/**
 * Internal: durable queues of JSON messages: the embedded one, and the way to those of a broker.
 */
@NullMarked
package dev.trefoil.connectors.queue;

import org.jspecify.annotations.NullMarked;
