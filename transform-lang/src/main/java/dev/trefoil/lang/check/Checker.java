package dev.trefoil.lang.check;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CapturedVariable;
import dev.trefoil.lang.runtime.ExpressionEvaluator;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.syntax.ParsedScript;
import dev.trefoil.lang.syntax.Stmt;
import dev.trefoil.lang.syntax.TypeSyntax;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.Statement;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** The type checker's entry point. Its program is only meaningful where it reported no error. */
public final class Checker {
  private final CheckContext context;
  private final List<Statement> topLevel = new ArrayList<>();
  private final IdentityHashMap<Stmt.FunctionDeclaration, Signature> signatures =
      new IdentityHashMap<>();

  public Checker(
      CompileEnvironment compileEnvironment,
      Function<HostScope, ExpressionEvaluator> evaluators,
      Diagnostics diagnostics) {
    this.context = new CheckContext(compileEnvironment, evaluators, diagnostics);
    context.reserveRoutine();
  }

  /**
   * Checks a script. Its top level takes the inputs, and returns the script's result if it has one.
   *
   * @param entries the names of the functions that the host may call
   */
  public TypedProgram script(
      ParsedScript script, Span whole, List<HostVariable> inputs, Set<String> entries) {
    return script(script, whole, () -> inputs, entries);
  }

  /** Checks a script whose inputs have written types; an empty one was mistyped. */
  public TypedProgram embedded(
      ParsedScript script, Span whole, Map<String, Optional<TypeSyntax>> inputs) {
    return script(
        script,
        whole,
        () ->
            inputs.entrySet().stream()
                .map(
                    input ->
                        new HostVariable(
                            input.getKey(),
                            input.getValue().map(this::inputType).orElse(Pseudo.ERROR)))
                .toList(),
        Set.of());
  }

  private Type inputType(TypeSyntax written) {
    Type type = context.types.resolve(written);
    return type.holdsCode()
        ? context
            .invalid(written.span(), "Java cannot supply an input of the type " + type, "")
            .type()
        : type;
  }

  private TypedProgram script(
      ParsedScript script, Span whole, Supplier<List<HostVariable>> inputs, Set<String> entries) {
    List<Stmt> statements = new Imports(context).expand(script, whole.file());
    RecordDeclarations.declare(context, statements);
    List<Variable> parameters = new ArrayList<>();
    for (HostVariable input : inputs.get()) {
      Variable parameter = context.temporary(input.type(), Variable.Kind.PARAMETER);
      Variable global =
          context.declare(
              new Identifier(input.name(), whole), input.type(), Variable.Kind.GLOBAL, false);
      parameters.add(parameter);
      topLevel.add(new Statement.Declare(global, new Expression.Read(parameter, whole)));
    }
    statements.forEach(this::declareFunction);
    statements.forEach(this::checkTopLevel);
    return conclude(parameters, result(script), whole, entries);
  }

  /** Checks an entry of a session, and hands over what is declared after it. */
  public TypedProgram entry(
      ParsedScript script,
      Span whole,
      SessionDeclarations before,
      Consumer<SessionDeclarations> after) {
    context.records.putAll(before.outline().records());
    List<Stmt> statements = new Imports(context).expand(script, whole.file());
    for (Stmt statement : statements) {
      if (statement instanceof Stmt.RecordDeclaration record
          && before.outline().records().containsKey(record.name().text())) {
        context.records.remove(record.name().text());
      }
    }
    RecordDeclarations.declare(context, statements);
    Map<Variable, CapturedVariable> cells = new HashMap<>();
    for (SessionDeclarations.Global global : before.globals().values()) {
      cells.put(
          context.declare(global.name(), global.type(), Variable.Kind.GLOBAL, global.constant()),
          global.cell());
    }
    context.inherited.addAll(before.globals().keySet());
    statements.forEach(this::declareFunction);
    List<Stmt.FunctionDeclaration> functions = new ArrayList<>(before.functions());
    functions.removeIf(this::isDeclared);
    functions.forEach(this::declareFunction);
    statements.forEach(this::checkTopLevel);
    // Last, so that a new declaration which an old function cannot live with is refused at once.
    functions.forEach(this::checkTopLevel);
    TypedProgram program = conclude(List.of(), result(script), whole, Set.of());

    Map<String, SessionDeclarations.Global> globals = new LinkedHashMap<>();
    for (Variable variable : program.globals()) {
      SessionDeclarations.Global old = before.globals().get(variable.name());
      CapturedVariable cell =
          old != null && old.type().equals(variable.type())
              ? old.cell()
              : new CapturedVariable(null);
      cells.put(variable, cell);
      globals.put(
          variable.name(),
          new SessionDeclarations.Global(
              new Identifier(variable.name(), whole), variable.type(), variable.constant(), cell));
    }
    statements.stream()
        .filter(Stmt.FunctionDeclaration.class::isInstance)
        .map(Stmt.FunctionDeclaration.class::cast)
        .forEach(functions::add);
    List<Declarations.Declared> variables =
        globals.values().stream()
            .map(global -> new Declarations.Declared(global.name(), global.type(), true))
            .toList();
    after.accept(
        new SessionDeclarations(
            globals,
            functions,
            new Declarations(variables, outline().functions(), context.records)));
    return new TypedProgram(program.globals(), program.routines(), cells);
  }

  private boolean isDeclared(Stmt.FunctionDeclaration function) {
    List<Type> parameters =
        function.parameters().stream().map(p -> context.types.resolve(p.type())).toList();
    return context.functions.getOrDefault(function.name().text(), List.of()).stream()
        .anyMatch(other -> other.parameters().equals(parameters));
  }

  /** What the code that was checked declares. */
  public Declarations outline() {
    return new Declarations(
        context.declared,
        context.functions.values().stream().flatMap(List::stream).toList(),
        context.records);
  }

  /** The type of an expression that can see these declarations. */
  public Type typeOf(Expr expression, List<HostVariable> variables, List<Signature> functions) {
    functions.forEach(this::add);
    context.frame = new RoutineScope("the expression", null, null);
    declare(variables, expression.span());
    return context.expressions.check(expression, null).type();
  }

  /** Checks the expression that ends a script, if it has one, and gives its type. */
  private Type result(ParsedScript script) {
    Type result = Pseudo.VOID;
    if (script.result() != null) {
      Expression value = context.expressions.check(script.result(), null);
      result = value.type();
      topLevel.add(StatementChecker.returning(value, result));
    }
    return result;
  }

  /** Checks the text given to {@code evalExpression}, as a top level that takes the variables. */
  public TypedProgram evaluation(Expr expression, HostScope scope) {
    context.hosted = true;
    scope.functions().forEach(this::add);
    context.frame = new RoutineScope("evalExpression", Primitive.VARIANT, null);
    List<Variable> parameters = declare(scope.variables(), expression.span());
    Expression value = context.expressions.check(expression, Primitive.VARIANT);
    topLevel.add(
        value.type() == Pseudo.VOID
            ? new Statement.Evaluate(value)
            : StatementChecker.returning(
                Coercion.require(context, value, Primitive.VARIANT), Primitive.VARIANT));
    return conclude(parameters, Primitive.VARIANT, expression.span(), Set.of());
  }

  /**
   * Checks an expression over the fields of the first input, as an entry of its own.
   *
   * @param condition whether it must be true or false
   */
  public Signature addExpression(Expr expression, List<HostVariable> inputs, boolean condition) {
    int id = context.reserveRoutine();
    context.fieldsAreVariables = true;
    context.frame = new RoutineScope("the expression", null, null);
    List<Variable> parameters = declare(inputs, expression.span());
    Expression value =
        condition
            ? context.expressions.condition(expression)
            : context.expressions.value(expression, null);
    Signature signature =
        new Signature(
            id, context.frame.name, typesOf(parameters), value.type(), false, expression.span());
    context.routines.set(
        id,
        new Routine(signature, parameters, List.of(), new Statement.Return(List.of(value)), true));
    return signature;
  }

  /** The program of the expressions that were added. */
  public TypedProgram expressions(Span whole) {
    return conclude(List.of(), Pseudo.VOID, whole, Set.of());
  }

  private List<Variable> declare(List<HostVariable> inputs, Span span) {
    return inputs.stream()
        .map(
            input ->
                context.declare(
                    new Identifier(input.name(), span),
                    input.type(),
                    Variable.Kind.PARAMETER,
                    true))
        .toList();
  }

  private void declareFunction(Stmt statement) {
    if (!(statement instanceof Stmt.FunctionDeclaration function)) {
      return;
    }
    Identifier name = function.name();
    List<Type> parameters =
        function.parameters().stream().map(p -> context.types.resolve(p.type())).toList();
    Type result = context.types.result(function.result());
    Signature signature =
        new Signature(
            context.reserveRoutine(),
            name.text(),
            parameters,
            result,
            function.pure(),
            name.span());
    signatures.put(function, signature);
    context.functions.getOrDefault(name.text(), List.of()).stream()
        .filter(
            other -> other.parameters().equals(parameters) && !parameters.contains(Pseudo.ERROR))
        .findFirst()
        .ifPresentOrElse(
            other ->
                context.error(
                    name.span(),
                    "'" + name.text() + "' is already declared with these parameters",
                    "see " + other.span()),
            () -> add(signature));
  }

  private void add(Signature signature) {
    context.functions.computeIfAbsent(signature.name(), name -> new ArrayList<>()).add(signature);
  }

  private void checkTopLevel(Stmt statement) {
    if (statement instanceof Stmt.FunctionDeclaration function) {
      Signature signature = requireNonNull(signatures.get(function));
      RoutineScope frame = new RoutineScope(signature.name(), signature.result(), null);
      frame.generator = Reachability.yields(function.body());
      context.routines.set(
          signature.id(), context.inFrame(frame, () -> function(function, signature)));
    } else if (!(statement instanceof Stmt.RecordDeclaration)) {
      topLevel.add(context.statements.check(statement));
    }
  }

  private Routine function(Stmt.FunctionDeclaration function, Signature signature) {
    List<Variable> parameters = new ArrayList<>();
    for (Stmt.Declaration parameter : function.parameters()) {
      Type type = signature.parameters().get(parameters.size());
      parameters.add(
          context.declare(parameter.name(), type, Variable.Kind.PARAMETER, parameter.constant()));
    }
    Statement body = context.statements.check(function.body());
    if (signature.result() != Pseudo.VOID
        && !context.frame.generator
        && !Reachability.alwaysReturns(function.body())) {
      context.error(
          signature.span(),
          "'"
              + signature.name()
              + "' can reach its end without returning "
              + Coercion.article(signature.result()),
          "add a return at its end");
    }
    return new Routine(signature, parameters, List.of(), body, false);
  }

  private TypedProgram conclude(
      List<Variable> parameters, Type result, Span whole, Set<String> entries) {
    Signature top =
        new Signature(
            TypedProgram.TOP_LEVEL,
            CheckContext.TOP_LEVEL,
            typesOf(parameters),
            result,
            false,
            whole);
    context.routines.set(
        top.id(), new Routine(top, parameters, List.of(), new Statement.Block(topLevel), true));
    for (Signature function : signatures.values()) {
      if (context.evaluatesText || entries.contains(function.name())) {
        Routine routine = requireNonNull(context.routines.get(function.id()));
        context.routines.set(
            function.id(),
            new Routine(function, routine.parameters(), List.of(), routine.body(), true));
      }
    }
    List<Routine> routines = context.routines.stream().map(Objects::requireNonNull).toList();
    return new TypedProgram(List.copyOf(context.globals.values()), routines);
  }

  private static List<Type> typesOf(List<Variable> variables) {
    return variables.stream().map(Variable::type).toList();
  }
}
