package dev.trefoil.pipeline.graph;

/**
 * An operation whose work the engine does with transforms of its own, such as a SQL query. Its
 * inputs go to the engine unsorted, and what the engine gives starts a stage as a shuffle does.
 */
public interface EngineOperation extends Operation.Shuffled {}
