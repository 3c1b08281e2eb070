package dev.trefoil.lang.check;

import dev.trefoil.lang.runtime.CapturedVariable;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.syntax.Stmt;
import dev.trefoil.lang.types.Type;
import java.util.List;
import java.util.Map;

/**
 * What the earlier entries of an interactive session have declared. Each entry is a program of its
 * own, and all of them keep a global in the same cell, so that even an old lambda sees its value.
 */
public record SessionDeclarations(
    Map<String, Global> globals, List<Stmt.FunctionDeclaration> functions, Declarations outline) {
  public static final SessionDeclarations EMPTY =
      new SessionDeclarations(
          Map.of(), List.of(), new Declarations(List.of(), List.of(), Map.of()));

  /** A variable, with the place of its value. */
  public record Global(Identifier name, Type type, boolean constant, CapturedVariable cell) {}
}
