package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Span;

/** A word as the user wrote it, and where. */
public record Identifier(String text, Span span) {}
