package dev.trefoil.lang.embedding;

import dev.trefoil.lang.api.CtlException;
import dev.trefoil.lang.api.Problem;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.JavaValues;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.io.IOException;
import java.io.Writer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.script.ScriptContext;
import javax.script.ScriptException;
import org.jspecify.annotations.Nullable;

/** One evaluation by the JSR 223 engine, whose globals live on for the calls of its functions. */
final class ScriptEvaluation {
  private static final ZoneId ZONE = Settings.DEFAULT.zone();

  private final Compiled compiled;
  private final Program program;

  ScriptEvaluation(Compiled compiled, ScriptContext context) {
    this.compiled = compiled;
    this.program = compiled.executable().instantiate(new ContextConsole(context));
  }

  @Nullable Object start(List<@Nullable Object> inputs) throws ScriptException {
    return invoke(compiled.topLevel(), inputs.toArray());
  }

  /** Calls the overload that needs the least conversion, of those that the arguments fit. */
  @Nullable Object call(String name, List<@Nullable Object> arguments)
      throws ScriptException, NoSuchMethodException {
    List<String> misfits = new ArrayList<>();
    Signature best = null;
    @Nullable Object[] bestValues = {};
    long leastCost = Long.MAX_VALUE;
    for (Signature function : compiled.named(name)) {
      try {
        @Nullable Object[] values = converted(function, arguments);
        long cost = 0;
        for (int i = 0; i < values.length; i++) {
          cost +=
              Widening.cost(typeOf(asVariant("", arguments.get(i))), function.parameters().get(i));
        }
        if (cost < leastCost) {
          best = function;
          bestValues = values;
          leastCost = cost;
        }
      } catch (IllegalArgumentException e) {
        misfits.add(function + ": " + e.getMessage());
      }
    }
    if (best == null) {
      throw new NoSuchMethodException(String.join("; ", misfits));
    }
    return invoke(best, bestValues);
  }

  private static @Nullable Object[] converted(
      Signature function, List<@Nullable Object> arguments) {
    if (function.result().holdsCode()) {
      throw new IllegalArgumentException("Java cannot take its result");
    }
    if (function.parameters().size() != arguments.size()) {
      throw new IllegalArgumentException("the number of arguments is " + arguments.size());
    }
    @Nullable Object[] values = new Object[arguments.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          JavaValues.toCtl(
              "argument " + (i + 1), arguments.get(i), function.parameters().get(i), ZONE);
    }
    return values;
  }

  private synchronized @Nullable Object invoke(Signature entry, @Nullable Object[] arguments)
      throws ScriptException {
    try {
      return JavaValues.toJava(program.invoke(entry.id(), arguments));
    } catch (CtlError error) {
      throw failure(List.of(ProblemConverter.of(error, entry.span())), error.getCause());
    }
  }

  static @Nullable Object asVariant(String name, @Nullable Object value) {
    return JavaValues.toCtl(name, value, Primitive.VARIANT, ZONE);
  }

  /** A value's type, in which a container has the type that all its items share, or variant. */
  static Type typeOf(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return new ListType(sharedType(list));
    }
    if (value instanceof Map<?, ?> map) {
      return new MapType(sharedType(map.keySet()), sharedType(map.values()));
    }
    return value == null ? Primitive.VARIANT : Variants.typeOf(value);
  }

  private static Type sharedType(Collection<?> items) {
    List<Type> types =
        items.stream()
            .filter(Objects::nonNull)
            .map(ScriptEvaluation::typeOf)
            .distinct()
            .limit(2)
            .toList();
    return types.size() == 1 ? types.get(0) : Primitive.VARIANT;
  }

  /** It stands at the first problem, and its cause holds them all. */
  static ScriptException failure(List<Problem> problems, @Nullable Throwable cause) {
    Problem first = problems.get(0);
    ScriptException failure =
        new ScriptException(
            first.message() + (first.hint().isEmpty() ? "" : " (" + first.hint() + ")"),
            first.source(),
            first.line(),
            first.column());
    failure.initCause(new CtlException(problems, cause));
    return failure;
  }

  private record ContextConsole(ScriptContext context) implements Console {
    @Override
    public void printError(String line) {
      write(context.getErrorWriter(), line);
    }

    @Override
    public void printOutput(String line) {
      write(context.getWriter(), line);
    }

    private static void write(Writer writer, String line) {
      try {
        writer.write(line + System.lineSeparator());
        writer.flush();
      } catch (IOException e) {
        throw new CtlError("cannot print: " + e.getMessage(), e);
      }
    }
  }
}
