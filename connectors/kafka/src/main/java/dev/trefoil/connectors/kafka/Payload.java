package dev.trefoil.connectors.kafka;

/** How a record is a message. */
enum Payload {
  JSON,
  STRING,
  RAW
}
