package dev.trefoil.lang.check;

import dev.trefoil.lang.runtime.CtlErrors;
import dev.trefoil.lang.runtime.ExpressionEvaluator;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state that all checkers share while they check one program. */
final class CheckContext {
  static final String TOP_LEVEL = "the top level";

  /** The accumulator of a rollup that has none. */
  private static final RecordType VOID_METADATA = new RecordType("VoidMetadata", List.of());

  final CompileEnvironment compileEnvironment;
  final Function<HostScope, ExpressionEvaluator> evaluators;
  final Map<String, RecordType> records;
  final Map<String, List<Signature>> functions = new LinkedHashMap<>();
  final Map<String, Variable> globals = new LinkedHashMap<>();

  /** The {@code const} variables whose values are known, which can label a case. */
  final Map<Variable, Expression.Constant> constants = new HashMap<>();

  /** Every variable that code has declared, for an editor. */
  final List<Declarations.Declared> declared = new ArrayList<>();

  /** The globals of earlier entries in a session, which may be declared once more. */
  final Set<String> inherited = new HashSet<>();

  /** See {@link Script#skippedWords}. */
  final Set<String> skippedWords = new HashSet<>();

  /** By id. An entry is empty while its routine is being checked. */
  final List<@Nullable Routine> routines = new ArrayList<>();

  final TypeResolver types = new TypeResolver(this);
  final ExpressionChecker expressions = new ExpressionChecker(this);
  final StatementChecker statements = new StatementChecker(this);

  RoutineScope frame = new RoutineScope(TOP_LEVEL, Pseudo.VOID, null);

  /** Whether the fields of the first input are variables, as in a pipeline's expressions. */
  boolean fieldsAreVariables;

  /** Whether {@link #functions} belong to a program that called {@code evalExpression}. */
  boolean hosted;

  boolean evaluatesText;

  /** Whether an import failed, so that any unknown name may have been declared there. */
  boolean incomplete;

  private Diagnostics diagnostics;
  private boolean speculating;
  private int variables;

  CheckContext(
      CompileEnvironment compileEnvironment,
      Function<HostScope, ExpressionEvaluator> evaluators,
      Diagnostics diagnostics) {
    this.compileEnvironment = compileEnvironment;
    this.evaluators = evaluators;
    this.diagnostics = diagnostics;
    this.records = new LinkedHashMap<>(compileEnvironment.records());
    records.putIfAbsent(CtlErrors.EXCEPTION.name(), CtlErrors.EXCEPTION);
    records.putIfAbsent(VOID_METADATA.name(), VOID_METADATA);
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  void error(Span span, String message, String hint) {
    diagnostics.error(span, message, hint);
  }

  /** Reports a mistake, and gives what stands in for the expression. */
  Expression invalid(Span span, String message, String hint) {
    error(span, message, hint);
    return new Expression.Invalid(span);
  }

  /** Reports an unknown name, unless an earlier mistake may have hidden its declaration. */
  Expression unknown(Identifier name, String message, String hint) {
    return incomplete || skippedWords.contains(name.text())
        ? new Expression.Invalid(name.span())
        : invalid(name.span(), message, hint);
  }

  Variable newVariable(String name, Type type, Variable.Kind kind, boolean constant) {
    return new Variable(variables++, name, type, kind, constant);
  }

  /** A variable that no code can name. */
  Variable temporary(Type type, Variable.Kind kind) {
    return newVariable("it", type, kind, false);
  }

  Variable declare(Identifier name, Type type, Variable.Kind kind, boolean constant) {
    Variable variable = newVariable(name.text(), type, kind, constant);
    boolean global = kind == Variable.Kind.GLOBAL;
    declared.add(new Declarations.Declared(name, type, global));
    if (global
        ? globals.containsKey(name.text()) && !inherited.remove(name.text())
        : frame.declares(name.text())) {
      error(name.span(), "'" + name.text() + "' is already declared", "");
    }
    if (global) {
      globals.put(name.text(), variable);
    } else {
      frame.declare(variable);
    }
    return variable;
  }

  @Nullable Variable find(String name) {
    Variable local = frame.find(name);
    return local != null ? local : globals.get(name);
  }

  Expression read(Variable variable, Span span) {
    if (variable.isLocal()) {
      frame.use(variable);
    }
    return new Expression.Read(variable, span);
  }

  Set<String> variableNames() {
    Set<String> names = frame.names();
    names.addAll(globals.keySet());
    return names;
  }

  boolean atTopLevel() {
    return frame.enclosing == null && frame.name.equals(TOP_LEVEL) && frame.inOutermostScope();
  }

  int reserveRoutine() {
    routines.add(null);
    return routines.size() - 1;
  }

  <T> T inFrame(RoutineScope inner, Supplier<T> check) {
    RoutineScope outer = frame;
    frame = inner;
    T checked = check.get();
    frame = outer;
    return checked;
  }

  /**
   * The type that a check would give, with nothing reported or kept. A nested speculative check
   * gives nothing, since nesting would take exponential time.
   */
  Optional<Type> checkSpeculatively(Supplier<Expression> check) {
    if (speculating) {
      return Optional.empty();
    }
    Diagnostics real = diagnostics;
    int routineCount = routines.size();
    diagnostics = new Diagnostics();
    speculating = true;
    Type type = check.get().type();
    speculating = false;
    diagnostics = real;
    routines.subList(routineCount, routines.size()).clear();
    return Optional.of(type);
  }
}
