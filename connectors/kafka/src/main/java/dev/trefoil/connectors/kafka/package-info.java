/** Internal: Kafka topics as queues, and the steps that read and write them. */
@NullMarked
package dev.trefoil.connectors.kafka;

import org.jspecify.annotations.NullMarked;
