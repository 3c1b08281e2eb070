package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Span;
import java.util.List;

/**
 * A type as written. {@code T[]} is read as {@code list[T]}, and a function's result is its first
 * argument.
 */
public record TypeSyntax(Identifier name, List<TypeSyntax> arguments, Span span) {}
