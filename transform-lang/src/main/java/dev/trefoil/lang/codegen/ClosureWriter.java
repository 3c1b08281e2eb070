package dev.trefoil.lang.codegen;

import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Signature;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Writes the class of a lambda's values: it holds what was captured, and calls the routine. */
final class ClosureWriter {
  private ClosureWriter() {}

  static String className(Signature lambda) {
    return "Lambda" + lambda.id() + "Value";
  }

  /** Whether {@link Closure} has a method for this many arguments, which then need no array. */
  static boolean hasOwnMethod(int arity) {
    return arity == 1 || arity == 2;
  }

  static void write(GeneratedClass unit, Routine lambda, CodePrinter out) {
    Map<String, String> fields = new LinkedHashMap<>(Map.of("p", JavaProgram.MAIN_CLASS));
    lambda
        .captures()
        .forEach(variable -> fields.put(GeneratedClass.nameOf(variable), unit.storageOf(variable)));
    List<String> declarations =
        fields.entrySet().stream().map(field -> field.getValue() + " " + field.getKey()).toList();
    String name = className(lambda.signature());
    int arity = lambda.parameters().size();
    out.block(
        "final class " + name + " extends Closure",
        () -> {
          declarations.forEach(declaration -> out.statement("final " + declaration));
          out.block(
              name + "(" + String.join(", ", declarations) + ")",
              () ->
                  fields.keySet().forEach(field -> out.statement("this." + field + " = " + field)));
          out.block(
              "public Object callWith(Object[] a)",
              () -> returnCall(unit, lambda, fields.keySet(), i -> "a[" + i + "]", out));
          if (hasOwnMethod(arity)) {
            String parameters = arity == 1 ? "Object a0" : "Object a0, Object a1";
            out.block(
                "public Object call(" + parameters + ")",
                () -> returnCall(unit, lambda, fields.keySet(), i -> "a" + i, out));
          }
        });
  }

  /** Calls a routine with arguments that are objects, and returns its result as one. */
  static void returnCall(
      GeneratedClass unit,
      Routine routine,
      Collection<String> leading,
      IntFunction<String> argument,
      CodePrinter out) {
    List<String> arguments = new ArrayList<>(leading);
    for (int i = 0; i < routine.parameters().size(); i++) {
      arguments.add(
          JavaOperand.of(argument.apply(i), JavaTypes.OBJECT)
              .as(unit.typeOf(routine.parameters().get(i))));
    }
    String call =
        JavaProgram.MAIN_CLASS
            + "."
            + GeneratedClass.nameOf(routine.signature())
            + "("
            + String.join(", ", arguments)
            + ")";
    String result = unit.resultOf(routine.signature());
    if (result.equals(JavaTypes.VOID)) {
      out.statement(call);
      out.statement("return null");
    } else {
      out.statement("return " + JavaOperand.of(call, result).object());
    }
  }
}
