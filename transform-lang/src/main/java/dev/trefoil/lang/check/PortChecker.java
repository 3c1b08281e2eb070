package dev.trefoil.lang.check;

import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.syntax.Keywords;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.RecordType;
import java.util.List;
import java.util.Set;

/** Checks the expressions that start with a dollar sign. */
final class PortChecker {
  /** The functions that run when no port has a record. */
  private static final Set<String> PORTLESS =
      Set.of(CheckContext.TOP_LEVEL, "init", "preExecute", "postExecute");

  private final CheckContext context;

  PortChecker(CheckContext context) {
    this.context = context;
  }

  static boolean isSide(Expr.Dollar dollar) {
    return dollar.name().equals("in") || dollar.name().equals("out");
  }

  /** {@code $in.0}, or {@code $in.Order} for the port with that record type. */
  Expression numbered(Expr.Dollar side, Identifier port, Span span) {
    Variable.Kind kind = side.name().equals("in") ? Variable.Kind.INPUT : Variable.Kind.OUTPUT;
    if (!Keywords.isName(port.text())) {
      return port(kind, Integer.parseInt(port.text()), span);
    }
    int named = portOfType(kind, port.text());
    return named >= 0
        ? port(kind, named, span)
        : context.invalid(
            span,
            "the number of the port is missing",
            "write $" + side.name() + ".0." + port.text());
  }

  /** The older forms: {@code $0}, {@code $Order} and {@code $field}. */
  Expression bare(Expr.Dollar dollar, boolean written) {
    String name = dollar.name();
    Span span = dollar.span();
    Variable.Kind kind = written ? Variable.Kind.OUTPUT : Variable.Kind.INPUT;
    if (isSide(dollar)) {
      return context.invalid(span, "the number of the port is missing", "write $" + name + ".0");
    }
    if (name.matches("[0-9]{1,9}")) {
      return port(kind, Integer.parseInt(name), span);
    }
    if (!Keywords.isName(name)) {
      return context.invalid(span, "'" + name + "' names no port and no field", "");
    }
    List<RecordType> types = types(kind);
    if (types.isEmpty() || types.get(0).indexOf(name) < 0) {
      for (Variable.Kind side :
          List.of(kind, written ? Variable.Kind.INPUT : Variable.Kind.OUTPUT)) {
        if (portOfType(side, name) >= 0) {
          return port(side, portOfType(side, name), span);
        }
      }
    }
    return context.expressions.accesses.field(
        port(kind, 0, span), new Identifier(name, span), span);
  }

  Expression port(Variable.Kind kind, int number, Span span) {
    List<RecordType> types = types(kind);
    String side = kind == Variable.Kind.INPUT ? "input" : "output";
    if (number >= types.size()) {
      String hint =
          types.size() <= 1 ? "the only one is 0" : "they count from 0 to " + (types.size() - 1);
      return types.isEmpty()
          ? context.invalid(span, "this code has no " + side + " port", "")
          : context.invalid(span, "there is no " + side + " port " + number, hint);
    }
    String function = context.frame.outermost().name;
    if (PORTLESS.contains(function)) {
      String place =
          function.equals(CheckContext.TOP_LEVEL) ? "outside a function" : "in " + function + "()";
      return context.invalid(span, "no record is at the " + side + " " + place, "");
    }
    String name = (kind == Variable.Kind.INPUT ? "$in." : "$out.") + number;
    return new Expression.Read(new Variable(number, name, types.get(number), kind, false), span);
  }

  private int portOfType(Variable.Kind kind, String name) {
    return types(kind).stream().map(RecordType::name).toList().indexOf(name);
  }

  private List<RecordType> types(Variable.Kind kind) {
    return kind == Variable.Kind.INPUT
        ? context.compileEnvironment.inputs()
        : context.compileEnvironment.outputs();
  }
}
