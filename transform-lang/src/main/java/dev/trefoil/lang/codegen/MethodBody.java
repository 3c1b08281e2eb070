package dev.trefoil.lang.codegen;

import dev.trefoil.lang.runtime.CodeLocation;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.types.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects the Java statements of one routine. Every step's result goes into a temporary variable,
 * so that statements can stand between any two steps. Temporaries are reused like a stack.
 */
final class MethodBody {
  final GeneratedClass unit;
  final Routine routine;

  /** The Java type of every variable that the code declares, by name. */
  final Map<String, String> locals = new LinkedHashMap<>();

  private final Deque<JavaOperand> inUse = new ArrayDeque<>();
  private final Map<String, Deque<JavaOperand>> free = new HashMap<>();
  private List<JavaStatement> current = new ArrayList<>();
  private int labels;

  MethodBody(GeneratedClass unit, Routine routine) {
    this.unit = unit;
    this.routine = routine;
  }

  void add(JavaStatement code) {
    current.add(code);
  }

  void line(String statement) {
    add(new JavaStatement.Line(statement));
  }

  /**
   * Runs the writer, and returns the statements that it adds as a separate list. The temporaries
   * that it takes are free afterwards.
   */
  List<JavaStatement> nested(Runnable writer) {
    List<JavaStatement> outer = current;
    List<JavaStatement> inner = new ArrayList<>();
    current = inner;
    int mark = mark();
    writer.run();
    release(mark);
    current = outer;
    return inner;
  }

  /** Adds a block, which its writer can leave by a break with the label that it is given. */
  void block(java.util.function.IntConsumer writer) {
    int label = ++labels;
    add(new JavaStatement.Block(label, nested(() -> writer.accept(label))));
  }

  int mark() {
    return inUse.size();
  }

  /** Frees the temporaries that were taken after the mark. */
  void release(int mark) {
    while (inUse.size() > mark) {
      JavaOperand temporary = inUse.pop();
      freeOf(temporary.type()).push(temporary);
    }
  }

  JavaOperand temporary(String type) {
    JavaOperand temporary = freeOf(type).poll();
    if (temporary == null) {
      temporary = JavaOperand.of("t" + locals.size(), type);
      locals.put(temporary.code(), type);
    }
    inUse.push(temporary);
    return temporary;
  }

  private Deque<JavaOperand> freeOf(String type) {
    return free.computeIfAbsent(type, key -> new ArrayDeque<>());
  }

  /** Evaluates Java code now, and keeps the result. */
  JavaOperand keep(String type, String code) {
    JavaOperand temporary = temporary(type);
    line(temporary.code() + " = " + code);
    return temporary;
  }

  /** As {@link #keep}, for code that is the last to need the temporaries taken since the mark. */
  JavaOperand keepAndRelease(int mark, String type, String code) {
    release(mark);
    return keep(type, code);
  }

  /** As {@link #keepAndRelease}, for code that gives an {@code Object}. */
  JavaOperand keepAsAndRelease(int mark, Type type, String code) {
    String javaType = JavaTypes.boxed(type);
    return keepAndRelease(mark, javaType, JavaOperand.of(code, JavaTypes.OBJECT).as(javaType));
  }

  void set(JavaOperand variable, JavaOperand value) {
    line(variable.code() + " = " + value.as(variable.type()));
  }

  int site(Span span, String purpose) {
    unit.sites.add(new CodeLocation(span, routine.signature().name(), purpose));
    return unit.sites.size() - 1;
  }

  /** Says where a failure of the following code is to be reported. */
  int at(Span span) {
    int site = site(span, "");
    line("at = " + site);
    return site;
  }

  /** As {@link #at}, and gives the code for the place's call site. */
  String callSite(Span span) {
    return "p.callSite(" + at(span) + ")";
  }

  /** As {@link #at}, and gives a call of a method of {@code CheckedArithmetic} at that place. */
  String checked(Span span, String method, String arguments) {
    return "CheckedArithmetic." + method + "(" + arguments + ", p, " + at(span) + ")";
  }

  /** Fails at run time where the value is null. The purpose ends "x is null, but ...". */
  JavaOperand require(JavaOperand value, Span span, String purpose) {
    if (value.present()) {
      return value;
    }
    JavaOperand variable = asVariable(value);
    failWhere(variable.code() + " == null", span, purpose);
    return variable.asPresent();
  }

  /** As {@link #require}, with the Java condition that says that a value is null. */
  void failWhere(String isNull, Span span, String purpose) {
    add(
        new JavaStatement.If(
            isNull, new JavaStatement.Exit("throw p.isNull(at = " + site(span, purpose) + ")")));
  }

  /** The value in a variable, as a condition needs it: see {@link JavaStatement.If}. */
  JavaOperand asVariable(JavaOperand value) {
    return locals.containsKey(value.code()) ? value : snapshot(value);
  }

  /** The value as it is now, whatever is assigned later. */
  JavaOperand snapshot(JavaOperand value) {
    return new JavaOperand(keep(value.type(), value.code()).code(), value.type(), value.present());
  }
}
