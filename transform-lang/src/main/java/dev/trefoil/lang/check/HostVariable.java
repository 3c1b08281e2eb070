package dev.trefoil.lang.check;

import dev.trefoil.lang.types.Type;
import java.io.Serializable;

/** A value that the host hands to code, which sees it as a variable. */
public record HostVariable(String name, Type type) implements Serializable {}
