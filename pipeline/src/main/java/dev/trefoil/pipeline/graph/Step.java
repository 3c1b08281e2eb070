package dev.trefoil.pipeline.graph;

import dev.trefoil.lang.source.Span;
import java.io.Serializable;

/**
 * A step as the user knows it. It is made of one vertex or several.
 *
 * @param name unique in its pipeline
 */
public record Step(String name, String type, Span span) implements Serializable {}
