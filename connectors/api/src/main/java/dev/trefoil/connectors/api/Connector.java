package dev.trefoil.connectors.api;

import java.util.List;

/**
 * Adds the steps of one kind of place, such as a queue or a database. A jar names its class in
 * {@code META-INF/services/dev.trefoil.connectors.api.Connector}. A kind of file is a {@link
 * FileFormat} instead.
 */
public interface Connector {
  /** The steps that read. Each also gets the key {@code error_handling}. */
  default List<StepDeclaration<Source>> sources() {
    return List.of();
  }

  /** The steps that write. Each also gets the key {@code error_handling}. */
  default List<StepDeclaration<Sink<?>>> sinks() {
    return List.of();
  }
}
