package dev.trefoil.lang.codegen;

import static java.util.stream.Collectors.joining;

import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.runtime.ExpressionEvaluator;
import dev.trefoil.lang.runtime.JavaValues;
import dev.trefoil.lang.syntax.Keywords;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes calls, and the making of function values. */
final class CallWriter {
  private final ExpressionWriter expressions;
  private final MethodBody body;
  private final GeneratedClass unit;

  CallWriter(ExpressionWriter expressions, MethodBody body) {
    this.expressions = expressions;
    this.body = body;
    this.unit = body.unit;
  }

  JavaOperand write(Expression call) {
    int mark = body.mark();
    List<Expression> operands = call.operands();
    if (call instanceof Expression.LibraryCall library) {
      return library(mark, library);
    }
    if (call instanceof Expression.Call own) {
      return own.inHost() ? inHost(mark, own) : own(mark, own);
    }
    if (call instanceof Expression.Lambda lambda) {
      String captured =
          Stream.concat(Stream.of("p"), captures(lambda.function())).collect(joining(", "));
      return body.keep(
              "Closure", "new " + ClosureWriter.className(lambda.function()) + "(" + captured + ")")
          .asPresent();
    }
    if (call instanceof Expression.Invoke) {
      return invoke(mark, call);
    }
    JavaOperand text =
        body.snapshot(expressions.required(operands.get(0), "evalExpression() needs text"));
    JavaOperand variables =
        array(JavaTypes.OBJECT, 1, operands, i -> expressions.value(operands.get(i)));
    String evaluator =
        unit.argument(((Expression.Evaluation) call).evaluator(), ExpressionEvaluator.class);
    String site = body.callSite(call.span());
    return body.keepAsAndRelease(
        mark,
        call.type(),
        evaluator + ".evaluate(p, " + site + ", " + text.code() + ", " + variables.code() + ")");
  }

  private JavaOperand library(int mark, Expression.LibraryCall call) {
    Builtin function = call.function();
    List<Expression> operands = call.operands();
    int fixed = function.parameters().size() - (function.variadic() ? 1 : 0);
    boolean assignsLater = operands.stream().skip(fixed).anyMatch(ExpressionWriter::assigns);
    List<JavaOperand> values =
        expressions.operands(
            operands.subList(0, fixed),
            i -> assignsLater ? body.snapshot(argument(call, i)) : argument(call, i));
    List<String> arguments = new ArrayList<>();
    for (int i = 0; i < fixed; i++) {
      arguments.add(values.get(i).as(unit.typeName(function.parameter(i).javaType())));
    }
    if (function.variadic()) {
      arguments.add(
          array(
                  unit.typeName(function.parameter(fixed).javaType()),
                  fixed,
                  operands,
                  i -> argument(call, i))
              .code());
    }
    int site = body.at(call.span());
    if (function.takesSite()) {
      arguments.add(0, "p.callSite(" + site + ")");
    }
    String code =
        unit.typeName(function.owner())
            + "."
            + function.method()
            + "("
            + String.join(", ", arguments)
            + ")";
    String result = unit.typeName(function.result().javaType());
    if (result.equals(JavaTypes.VOID) || JavaTypes.isPrimitive(result)) {
      return finish(mark, result, code);
    }
    String type = JavaTypes.boxed(call.type());
    if (function.isUsers() && call.type().isMutable() && !call.type().holdsCode()) {
      String adopted = unit.typeName(JavaValues.class.getName()) + ".adopt(p, " + code + ")";
      return body.keepAndRelease(mark, type, "(" + type + ") " + adopted);
    }
    return body.keepAndRelease(
        mark, type, result.equals(type) ? code : "(" + type + ") (Object) " + code);
  }

  private JavaOperand argument(Expression.LibraryCall call, int position) {
    Builtin.Slot parameter = call.function().parameter(position);
    String name = call.function().name();
    Expression operand = call.operands().get(position);
    return parameter.nullable()
        ? expressions.value(operand)
        : expressions.required(
            operand,
            (Keywords.isName(name) || name.contains(").") ? name + "()" : name)
                + " needs a value for its "
                + parameter.name());
  }

  /**
   * An array of the operands from {@code start} on, filled one by one, as there may be thousands.
   */
  private JavaOperand array(
      String itemType, int start, List<Expression> operands, IntFunction<JavaOperand> evaluate) {
    int brackets = (itemType + "[").indexOf('[');
    String creation =
        itemType.substring(0, brackets)
            + "["
            + (operands.size() - start)
            + "]"
            + itemType.substring(brackets);
    JavaOperand array = body.keep(itemType + "[]", "new " + creation);
    for (int i = start; i < operands.size(); i++) {
      int mark = body.mark();
      body.set(JavaOperand.of(array.code() + "[" + (i - start) + "]", itemType), evaluate.apply(i));
      body.release(mark);
    }
    return array;
  }

  private JavaOperand own(int mark, Expression.Call call) {
    List<Variable> parameters = unit.program.routine(call.function()).parameters();
    List<JavaOperand> values = expressions.operands(call.operands());
    Stream<String> arguments =
        IntStream.range(0, values.size())
            .mapToObj(i -> values.get(i).as(unit.typeOf(parameters.get(i))));
    String all =
        Stream.of(Stream.of("p"), captures(call.function()), arguments)
            .flatMap(part -> part)
            .collect(joining(", "));
    body.at(call.span());
    return finish(
        mark,
        unit.resultOf(call.function()),
        JavaProgram.MAIN_CLASS + "." + GeneratedClass.nameOf(call.function()) + "(" + all + ")");
  }

  private Stream<String> captures(Signature function) {
    return unit.program.routine(function).captures().stream().map(GeneratedClass::nameOf);
  }

  private JavaOperand inHost(int mark, Expression.Call call) {
    JavaOperand arguments =
        array(JavaTypes.OBJECT, 0, call.operands(), i -> expressions.value(call.operands().get(i)));
    body.at(call.span());
    return body.keepAsAndRelease(
        mark,
        call.type(),
        "p.host().invoke(" + call.function().id() + ", " + arguments.code() + ")");
  }

  private JavaOperand invoke(int mark, Expression call) {
    List<Expression> operands = call.operands();
    List<JavaOperand> values =
        expressions.operands(
            operands,
            i ->
                i == 0
                    ? expressions.required(operands.get(0), "it is called")
                    : expressions.value(operands.get(i)));
    String arguments = values.stream().skip(1).map(JavaOperand::object).collect(joining(", "));
    String method =
        ClosureWriter.hasOwnMethod(values.size() - 1)
            ? ".call(" + arguments + ")"
            : ".callWith(new Object[] {" + arguments + "})";
    body.at(call.span());
    return body.keepAsAndRelease(mark, call.type(), values.get(0).code() + method);
  }

  private JavaOperand finish(int mark, String type, String code) {
    if (!type.equals(JavaTypes.VOID)) {
      return body.keepAndRelease(mark, type, code);
    }
    body.line(code);
    return JavaOperand.NULL;
  }
}
