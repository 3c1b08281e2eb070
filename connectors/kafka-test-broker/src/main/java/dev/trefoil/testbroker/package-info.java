/** A real Kafka broker for tests. It is internal, and no part of the product. */
@NullMarked
package dev.trefoil.testbroker;

import org.jspecify.annotations.NullMarked;
