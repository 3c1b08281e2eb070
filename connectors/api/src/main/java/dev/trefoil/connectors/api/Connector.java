package dev.trefoil.connectors.api;

/**
 * Adds the steps of one kind of place, such as a queue or a database. A jar names its class in
 * {@code META-INF/services/dev.trefoil.connectors.api.Connector}.
 */
public interface Connector {}
