package dev.trefoil.lang.runtime;

import dev.trefoil.lang.source.Span;
import java.io.Serializable;

/**
 * A place in a program at which something can fail.
 *
 * @param function the function that holds it
 * @param purpose what the value there is needed as, where a null is the failure; else empty
 */
public record CodeLocation(Span span, String function, String purpose) implements Serializable {}
