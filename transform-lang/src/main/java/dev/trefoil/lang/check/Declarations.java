package dev.trefoil.lang.check;

import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.List;
import java.util.Map;

/** What code declares, as far as its mistakes allow that to be known. */
public record Declarations(
    List<Declared> variables, List<Signature> functions, Map<String, RecordType> records) {
  /** A variable or a parameter. */
  public record Declared(Identifier name, Type type, boolean global) {}
}
