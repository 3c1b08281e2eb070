package dev.trefoil.lang.codegen;

import dev.trefoil.lang.runtime.Site;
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
 * The code of one routine, as it is written. Every step's result goes into a temporary variable, so
 * that statements can stand between any two steps. Temporaries are reused like a stack.
 */
final class Body {
  final GeneratedClass unit;
  final Routine routine;

  /** The Java type of every variable that the code declares, by name. */
  final Map<String, String> locals = new LinkedHashMap<>();

  private final Deque<Value> inUse = new ArrayDeque<>();
  private final Map<String, Deque<Value>> free = new HashMap<>();
  private List<Code> current = new ArrayList<>();
  private int labels;

  Body(GeneratedClass unit, Routine routine) {
    this.unit = unit;
    this.routine = routine;
  }

  void add(Code code) {
    current.add(code);
  }

  void line(String statement) {
    add(new Code.Line(statement));
  }

  /**
   * What the writer adds, as a list of its own. The temporaries that it takes are free afterwards.
   */
  List<Code> nested(Runnable writer) {
    List<Code> outer = current;
    List<Code> inner = new ArrayList<>();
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
    add(new Code.Block(label, nested(() -> writer.accept(label))));
  }

  int mark() {
    return inUse.size();
  }

  /** Frees the temporaries that were taken after the mark. */
  void release(int mark) {
    while (inUse.size() > mark) {
      Value temporary = inUse.pop();
      freeOf(temporary.type()).push(temporary);
    }
  }

  Value temporary(String type) {
    Value temporary = freeOf(type).poll();
    if (temporary == null) {
      temporary = Value.of("t" + locals.size(), type);
      locals.put(temporary.code(), type);
    }
    inUse.push(temporary);
    return temporary;
  }

  private Deque<Value> freeOf(String type) {
    return free.computeIfAbsent(type, key -> new ArrayDeque<>());
  }

  /** Evaluates Java code now, and keeps the result. */
  Value keep(String type, String code) {
    Value temporary = temporary(type);
    line(temporary.code() + " = " + code);
    return temporary;
  }

  /** As {@link #keep}, for code that is the last to need the temporaries taken since the mark. */
  Value conclude(int mark, String type, String code) {
    release(mark);
    return keep(type, code);
  }

  /** As {@link #conclude}, for code that gives an {@code Object}. */
  Value concludeAs(int mark, Type type, String code) {
    String javaType = JavaTypes.boxed(type);
    return conclude(mark, javaType, Value.of(code, JavaTypes.OBJECT).as(javaType));
  }

  void set(Value variable, Value value) {
    line(variable.code() + " = " + value.as(variable.type()));
  }

  int site(Span span, String purpose) {
    unit.sites.add(new Site(span, routine.signature().name(), purpose));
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
  Value require(Value value, Span span, String purpose) {
    if (value.present()) {
      return value;
    }
    Value variable = asVariable(value);
    add(
        new Code.If(
            variable.code() + " == null",
            new Code.Exit("throw p.isNull(at = " + site(span, purpose) + ")")));
    return variable.asPresent();
  }

  /** The value in a variable, as a condition needs it: see {@link Code.If}. */
  Value asVariable(Value value) {
    return locals.containsKey(value.code()) ? value : snapshot(value);
  }

  /** The value as it is now, whatever is assigned later. */
  Value snapshot(Value value) {
    return new Value(keep(value.type(), value.code()).code(), value.type(), value.present());
  }
}
