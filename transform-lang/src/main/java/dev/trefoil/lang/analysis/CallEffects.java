package dev.trefoil.lang.analysis;

import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.Type;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The effects of a program's library calls, including those that their annotations omit. */
final class CallEffects {
  private static final Set<String> GIVE_FILES = Set.of("file", "entry");

  /**
   * A pull only reads a file, but it takes from a queue and moves on in an archive, and one type
   * stands for all three.
   */
  private boolean onlyFiles = true;

  private boolean keepsReferences;
  private @Nullable Reason changesBytes;

  CallEffects(TypedProgram program) {
    program.forEachExpression(
        value -> {
          if (value instanceof Expression.LibraryCall call) {
            survey(call);
          }
        });
  }

  private void survey(Expression.LibraryCall call) {
    Builtin function = call.function();
    if (function.result().type() == Pseudo.RESOURCE) {
      onlyFiles &= isFile(call);
    }
    for (int i = 0; i < call.operands().size(); i++) {
      Expression operand = call.operands().get(i);
      if (function.parameter(i).change() != Builtin.Change.NONE && !function.copiesArguments()) {
        keepsReferences |=
            canKeepReferences(operand)
                && call.operands().stream()
                        .filter(each -> each.type().isMutable() || each.type().holdsCode())
                        .count()
                    > 1;
        if (changesBytes == null && operand.type().isBinary()) {
          changesBytes =
              new Reason(
                  "calls " + function.name() + "(), which changes bytes in place", call.span());
        }
      }
    }
  }

  /** Whether a container has room for a reference to a list, a map, a record or a function. */
  static boolean canKeepReferences(Expression container) {
    if (container.is(Operator.CONVERT)) {
      return canKeepReferences(container.operands().get(0));
    }
    Type type = container.type();
    return type.isMutable()
        && (type.parts().isEmpty()
            || type.parts().stream().anyMatch(part -> part.isMutable() || part.holdsCode()));
  }

  /** Whether some call may leave one container holding another, and not a copy of it. */
  boolean keepsReferences() {
    return keepsReferences;
  }

  /** Assignment does not copy bytes, so any variable may hold those that such a call changes. */
  Optional<Reason> changesBytes() {
    return Optional.ofNullable(changesBytes);
  }

  /** Adds the call's effect to those found. */
  void note(Expression.LibraryCall call, Map<Effect, Reason> found) {
    String name = call.function().name();
    Effect effect = call.function().effect();
    if (effect == Effect.READS && name.equals("<--") && !onlyFiles) {
      effect = isFile(call.operands().get(0)) ? effect : Effect.STATE;
    }
    if (effect != Effect.NONE) {
      found.putIfAbsent(effect, new Reason(action(name), call.span()));
    }
  }

  private static String action(String name) {
    return switch (name) {
      case "-->" -> "pushes to a resource";
      case "<--" -> "pulls from a resource";
      case "<<--" -> "looks at a resource";
      case "<-->" -> "updates a resource";
      default -> "calls " + name + "()";
    };
  }

  private static boolean isFile(Expression value) {
    return value instanceof Expression.LibraryCall call
        && GIVE_FILES.contains(call.function().name());
  }
}
