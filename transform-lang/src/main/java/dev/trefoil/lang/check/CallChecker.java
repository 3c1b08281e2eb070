package dev.trefoil.lang.check;

import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.functions.SpecialForm;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks calls. */
final class CallChecker {
  private final CheckContext context;
  private final SpecialFormChecker specialForms;
  private final LookupAndSequenceChecker tables;

  CallChecker(CheckContext context) {
    this.context = context;
    this.specialForms = new SpecialFormChecker(context);
    this.tables = new LookupAndSequenceChecker(context);
  }

  Expression call(Expr.Call call, @Nullable Type hint) {
    if (tables.isTable(call)) {
      return tables.bare(call);
    }
    if (!call.arguments().isEmpty() && tables.isTable(call.arguments().get(0))) {
      return tables.check(call);
    }
    Identifier name = call.function();
    Variable variable = context.find(name.text());
    if (variable != null && variable.type() instanceof FunctionType) {
      return invoke(context.read(variable, name.span()), call.arguments(), call.span());
    }
    Optional<SpecialForm> special = SpecialForm.named(name.text());
    if (special.isPresent() && !context.functions.containsKey(name.text())) {
      return specialForms.check(special.get(), call, hint);
    }
    List<Overload> overloads = overloads(name.text());
    if (overloads.isEmpty() || context.skippedWords.contains(name.text())) {
      call.arguments().forEach(argument -> context.expressions.check(argument, Pseudo.ERROR));
      return variable != null && variable.type() == Pseudo.ERROR
          ? new Expression.Invalid(call.span())
          : unknown(name);
    }
    OverloadResolution resolution =
        new OverloadResolution(context, withRecordTypes(call, overloads), overloads);
    return resolution
        .resolve()
        .map(match -> matched(match, resolution.arguments(), call.span()))
        .orElseGet(() -> new Expression.Invalid(call.span()));
  }

  Expression invoke(Expression function, List<Expr> arguments, Span span) {
    if (!(function.type() instanceof FunctionType type)) {
      return function.type() == Pseudo.ERROR
          ? function
          : context.invalid(
              function.span(), Coercion.article(function.type()) + " cannot be called", "");
    }
    if (arguments.size() != type.parameters().size()) {
      return context.invalid(
          span, Coercion.article(type) + " does not take " + arguments.size() + " arguments", "");
    }
    List<Expression> operands = new ArrayList<>(List.of(function));
    for (int i = 0; i < arguments.size(); i++) {
      operands.add(context.expressions.expect(arguments.get(i), type.parameters().get(i)));
    }
    return new Expression.Invoke(operands, type.result(), span);
  }

  /** Where a function takes a record type, the name of one becomes a literal. */
  private Expr.Call withRecordTypes(Expr.Call call, List<Overload> overloads) {
    List<Expr> arguments = new ArrayList<>(call.arguments());
    for (Overload overload : overloads) {
      int position = overload.parameters().indexOf(Pseudo.RECORD_TYPE);
      if (position >= 0
          && overload.takes(arguments.size())
          && arguments.get(position) instanceof Expr.Reference name
          && context.records.containsKey(name.name())) {
        arguments.set(position, new Expr.Literal(context.records.get(name.name()), name.span()));
      }
    }
    boolean own = context.functions.containsKey(call.function().text());
    return own && namesVariables(call, arguments)
        ? call
        : new Expr.Call(call.function(), arguments, call.span());
  }

  /** A variable that shares its name with a record type still reaches the program's function. */
  private boolean namesVariables(Expr.Call call, List<Expr> replaced) {
    return IntStream.range(0, replaced.size())
        .anyMatch(
            i ->
                replaced.get(i) instanceof Expr.Literal
                    && call.arguments().get(i) instanceof Expr.Reference name
                    && context.find(name.name()) != null);
  }

  /** A function that is given a record type makes its stream of that type. */
  private static Type result(OverloadMatch match, List<Expression> arguments) {
    for (Expression argument : arguments) {
      if (argument instanceof Expression.Constant constant
          && constant.value() instanceof RecordType type
          && match.result().equals(new StreamType(Pseudo.ANY_RECORD))) {
        return new StreamType(type);
      }
    }
    return match.result();
  }

  /** The program's own functions, and the library's but for those that they replace. */
  private List<Overload> overloads(String name) {
    List<Overload> own =
        context.functions.getOrDefault(name, List.of()).stream()
            .<Overload>map(Overload.OfProgram::new)
            .toList();
    Stream<Overload> library =
        context.compileEnvironment.library().overloads(name).stream()
            .filter(function -> context.compileEnvironment.mayUseFiles() || !function.usesFiles())
            .<Overload>map(Overload.OfLibrary::new)
            .filter(
                builtin ->
                    own.stream().noneMatch(mine -> mine.parameters().equals(builtin.parameters())));
    return Stream.concat(own.stream(), library).toList();
  }

  private Expression unknown(Identifier name) {
    if (ServerFunctions.contains(name.text())) {
      return context.invalid(
          name.span(),
          "'" + name.text() + "' needs CloverDX Server, so Trefoil does not have it",
          "");
    }
    if (!context.compileEnvironment.mayUseFiles()
        && context.compileEnvironment.library().overloads(name.text()).stream()
            .anyMatch(Builtin::usesFiles)) {
      return context.unknown(
          name, "this code has no access to files, so it cannot call '" + name.text() + "'", "");
    }
    Set<String> known = new LinkedHashSet<>(context.functions.keySet());
    known.addAll(context.compileEnvironment.library().names());
    known.addAll(SpecialForm.names());
    return context.unknown(
        name,
        "there is no function '" + name.text() + "'",
        Suggestions.didYouMean(name.text(), known));
  }

  private Expression matched(OverloadMatch match, List<Expression> written, Span span) {
    List<Expression> arguments =
        IntStream.range(0, written.size())
            .mapToObj(i -> argument(match, i, written.get(i)))
            .toList();
    if (match.overload instanceof Overload.OfProgram own) {
      return new Expression.Call(own.function(), context.hosted, arguments, span);
    }
    Builtin function = ((Overload.OfLibrary) match.overload).function();
    Expression.LibraryCall call =
        TypeDirectedArguments.complete(
            new Expression.LibraryCall(function, arguments, result(match, arguments), span),
            context.compileEnvironment.library());
    DateFormatChecker.check(call, context.diagnostics());
    boolean changesDate =
        !arguments.isEmpty() && match.overload.changes(0) && match.parameter(0) == Primitive.DATE;
    return changesDate && AssignmentChecker.isPlace(arguments.get(0))
        ? storedBack(call)
        : new ChainFusion(context).fuse(call);
  }

  private Expression argument(OverloadMatch match, int position, Expression written) {
    Type type = match.parameter(position);
    if (match.casts(position, written)) {
      return context.expressions.cast(written, type, written.span());
    }
    // A literal list is an ordinary typed list to a function that takes anything.
    return type == Primitive.VARIANT && written.is(Operator.LIST)
        ? Coercion.relabel(written, type)
        : Coercion.convert(written, type);
  }

  /** Dates cannot change in place, so a function that changes one assigns it. */
  private static Expression storedBack(Expression.LibraryCall call) {
    Expression place = call.operands().get(0);
    List<Expression> arguments = new ArrayList<>(call.operands());
    arguments.set(0, new Expression.OldValue(place.type(), place.span()));
    Expression changed =
        new Expression.LibraryCall(call.function(), arguments, call.type(), call.span());
    return new Expression.Assign(place, changed, Expression.Assign.Mode.UPDATE, call.span());
  }
}
