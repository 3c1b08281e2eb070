package dev.trefoil.lang.check;

import dev.trefoil.lang.tree.Signature;
import java.io.Serializable;
import java.util.List;

/** What the text given to one call of {@code evalExpression} can see. */
public record HostScope(
    CompileEnvironment compileEnvironment, List<HostVariable> variables, List<Signature> functions)
    implements Serializable {}
