package dev.trefoil.lang.codegen;

import dev.trefoil.lang.runtime.CodeLocation;
import java.io.Serializable;
import java.util.List;

/** The Java source of a {@link Program}, with the values and places that it refers to by number. */
public record JavaProgram(String source, List<Object> constants, List<CodeLocation> sites)
    implements Serializable {
  public static final String MAIN_CLASS = "Main";
}
