package dev.trefoil.lang.functions;

import static java.util.stream.Collectors.joining;

import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.types.Type;
import java.util.List;

/**
 * One overload of a library function.
 *
 * @param owner the binary name of the class that holds the method
 * @param takesSite whether the method's first parameter is a call site, which CTL does not see
 * @param variadic whether the last parameter repeats
 */
public record Builtin(
    String name,
    String owner,
    String method,
    boolean takesSite,
    boolean variadic,
    Effect effect,
    Slot result,
    List<Slot> parameters) {

  /** How a function changes an argument. */
  public enum Change {
    NONE,
    PARTLY,
    WHOLLY
  }

  /**
   * A parameter or a result.
   *
   * @param javaType the erased Java type, as source spells it
   */
  public record Slot(String name, Type type, String javaType, boolean nullable, Change change) {}

  /** The parameter that takes the argument at a position. */
  public Slot parameter(int position) {
    return parameters.get(Math.min(position, parameters.size() - 1));
  }

  /** Whether CTL2 has this overload. A program's own functions hide all others. */
  public boolean isCtl2() {
    return owner.startsWith("dev.trefoil.lang.library.") && !owner.contains(".extensions.");
  }

  /** Whether it comes from a user's library. */
  public boolean isUsers() {
    return !owner.startsWith("dev.trefoil.lang.") && !usesFiles();
  }

  /**
   * Whether it is known to copy whatever it returns, stores or hands to a lambda, though it may
   * return an argument that it changes.
   */
  public boolean copiesArguments() {
    return CopyingFunctions.includes(this);
  }

  /** Whether its result may be the argument at a position, or a part of it. */
  public boolean mayReturn(int position) {
    return parameter(position).change() != Change.NONE || !copiesArguments();
  }

  boolean takesTheSameAs(Builtin other) {
    return name.equals(other.name)
        && variadic == other.variadic
        && parameterTypes().equals(other.parameterTypes());
  }

  private List<Type> parameterTypes() {
    return parameters.stream().map(Slot::type).toList();
  }

  /** Whether it is one of the resource functions, which a host must allow. */
  public boolean usesFiles() {
    return owner.startsWith("dev.trefoil.connectors.");
  }

  /** The signature as CTL would declare it. */
  public String signature() {
    return result.type()
        + " "
        + name
        + parameters.stream()
            .map(parameter -> parameter.type() + " " + parameter.name())
            .collect(joining(", ", "(", variadic ? "...)" : ")"));
  }
}
