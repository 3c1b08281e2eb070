package dev.trefoil.lang.embedding;

import dev.trefoil.lang.api.CtlException;
import dev.trefoil.lang.api.CtlScript;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.JavaValues;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.types.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives each run a new instance of the program, so that runs share no variable. */
final class EmbeddedScript<T> implements CtlScript<T> {
  private final Compiled compiled;
  private final List<String> names;
  private final Function<@Nullable Object, @Nullable T> asResult;
  private final Environment model;

  /** Environments that no run is using. They are kept for the patterns compiled in them. */
  private final ConcurrentLinkedQueue<Environment> idle = new ConcurrentLinkedQueue<>();

  EmbeddedScript(
      Compiled compiled,
      List<String> names,
      Function<@Nullable Object, @Nullable T> asResult,
      Environment model) {
    this.compiled = compiled;
    this.names = names;
    this.asResult = asResult;
    this.model = model;
  }

  @Override
  public @Nullable T run(Map<String, ? extends @Nullable Object> inputs) {
    @Nullable Object[] arguments = arguments(inputs);
    Environment used = idle.poll();
    Environment environment =
        used == null ? new Environment(model.settings(), model.console()) : used.successor();
    try {
      Program program = compiled.executable().instantiateWith(environment);
      T result = asResult.apply(program.invoke(TypedProgram.TOP_LEVEL, arguments));
      environment.commit();
      return result;
    } catch (CtlError error) {
      throw new CtlException(
          List.of(ProblemConverter.of(error, compiled.topLevel().span())), error.getCause());
    } finally {
      environment.abandon();
      idle.add(environment);
    }
  }

  private @Nullable Object[] arguments(Map<String, ? extends @Nullable Object> inputs) {
    List<Type> types = compiled.topLevel().parameters();
    @Nullable Object[] arguments = new Object[names.size()];
    for (int i = 0; i < arguments.length; i++) {
      String name = names.get(i);
      Object value = inputs.get(name);
      if (value == null && !inputs.containsKey(name)) {
        throw new IllegalArgumentException("the input '" + name + "' is missing");
      }
      arguments[i] = JavaValues.toCtl(name, value, types.get(i), model.settings().zone());
    }
    return arguments;
  }
}
