package dev.trefoil.lang.codegen;

import dev.trefoil.lang.analysis.NullnessAnalysis;
import dev.trefoil.lang.runtime.CapturedVariable;
import dev.trefoil.lang.runtime.CheckedArithmetic;
import dev.trefoil.lang.runtime.Closure;
import dev.trefoil.lang.runtime.CodeLocation;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.Decimals;
import dev.trefoil.lang.runtime.Generator;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.runtime.NumberConversions;
import dev.trefoil.lang.runtime.Operators;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.tree.Variable;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the routines of one generated class share: names, imports, constants and sites. */
final class GeneratedClass {
  private static final int MAX_NAME_LENGTH = 30;
  private static final List<Class<?>> ALWAYS_IMPORTED =
      List.of(
          ArrayList.class,
          BigDecimal.class,
          CapturedVariable.class,
          CheckedArithmetic.class,
          Closure.class,
          CtlRecord.class,
          CtlStream.class,
          Decimals.class,
          Generator.class,
          Instant.class,
          ItemSource.class,
          Iterator.class,
          LinkedHashMap.class,
          List.class,
          Map.class,
          NumberConversions.class,
          Operators.class,
          Program.class,
          Type.class,
          Values.class,
          Variants.class);

  final TypedProgram program;
  final NullnessAnalysis nullness;

  /** Whether operators check for overflow and lost digits. */
  final boolean checksLoss;

  /** By their ids, the expressions that fill a field of the first output and return nothing. */
  final Map<Integer, Integer> resultFields;

  final List<Object> constants = new ArrayList<>();
  final List<CodeLocation> sites = new ArrayList<>();

  /** Qualified names by simple name. */
  final Map<String, String> imports = new TreeMap<>();

  private final Set<Variable> shared;
  private final IdentityHashMap<Object, Integer> constantPositions = new IdentityHashMap<>();

  GeneratedClass(TypedProgram program, boolean checksLoss, Map<Integer, Integer> resultFields) {
    this.resultFields = resultFields;
    this.checksLoss = checksLoss;
    this.program = program;
    this.nullness = new NullnessAnalysis(program);
    this.shared = program.sharedVariables();
    ALWAYS_IMPORTED.forEach(type -> imports.put(type.getSimpleName(), type.getName()));
  }

  /** How code names a Java type. A user's class keeps its package, so that it hides nothing. */
  String typeName(String qualified) {
    String simple = qualified.substring(qualified.lastIndexOf('.') + 1);
    if (qualified.equals("java.lang." + simple)) {
      return simple;
    }
    if (qualified.startsWith("dev.trefoil.") && !simple.equals(JavaProgram.MAIN_CLASS)) {
      imports.putIfAbsent(simple, qualified);
    }
    return qualified.equals(imports.get(simple)) ? simple : qualified;
  }

  JavaOperand constant(Object value, String type) {
    int position = constantPositions.computeIfAbsent(value, key -> constants.size());
    if (position == constants.size()) {
      constants.add(value);
    }
    return new JavaOperand("p.constants[" + position + "]", JavaTypes.OBJECT, true).retyped(type);
  }

  /** A constant as an argument whose parameter has the given class. */
  String argument(Object value, Class<?> type) {
    return constant(value, typeName(type.getName())).code();
  }

  boolean isBoxedForCapture(Variable variable) {
    return shared.contains(variable);
  }

  /** The code for the cell of a variable that is in one. */
  String cellOf(Variable variable) {
    CapturedVariable kept = program.kept().get(variable);
    return kept == null ? nameOf(variable) : "(" + argument(kept, CapturedVariable.class) + ")";
  }

  /** The type of the variable's value. */
  String typeOf(Variable variable) {
    return JavaTypes.of(variable.type(), nullness.mayBeNull(variable));
  }

  /** The type of the Java variable, which may be a cell around the value. */
  String storageOf(Variable variable) {
    return isBoxedForCapture(variable) ? "CapturedVariable" : typeOf(variable);
  }

  String resultOf(Signature function) {
    return function.result() == Pseudo.VOID || resultFields.containsKey(function.id())
        ? JavaTypes.VOID
        : JavaTypes.of(function.result(), nullness.mayReturnNull(function));
  }

  static String nameOf(Variable variable) {
    return safe("v" + variable.id(), variable.name());
  }

  static String nameOf(Signature function) {
    return safe("f" + function.id(), function.name());
  }

  /** The prefix makes it unique; the rest only helps a reader. */
  private static String safe(String prefix, String name) {
    StringBuilder safe = new StringBuilder(prefix).append('_');
    for (int i = 0; i < Math.min(name.length(), MAX_NAME_LENGTH); i++) {
      char c = name.charAt(i);
      safe.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    return safe.toString();
  }
}
