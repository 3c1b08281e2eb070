package dev.trefoil.lang.embedding;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;

/** The JSR 223 engine. Bindings are a script's inputs, and its functions stay callable after it. */
final class CtlScriptEngine extends AbstractScriptEngine implements Compilable, Invocable {
  private final ScriptEngineFactory factory;

  /** For each function's name, the latest run of a script that declared it. */
  private final Map<String, ScriptEvaluation> declarers = new ConcurrentHashMap<>();

  CtlScriptEngine(ScriptEngineFactory factory) {
    this.factory = factory;
  }

  @Override
  public @Nullable Object eval(String script, ScriptContext where) throws ScriptException {
    return new UntypedScript(this, sourceName(where), script).eval(where);
  }

  @Override
  public @Nullable Object eval(Reader reader, ScriptContext where) throws ScriptException {
    return eval(read(reader), where);
  }

  @Override
  public CompiledScript compile(String script) throws ScriptException {
    return new UntypedScript(this, sourceName(context), script);
  }

  @Override
  public CompiledScript compile(Reader reader) throws ScriptException {
    return compile(read(reader));
  }

  @Override
  public Bindings createBindings() {
    return new SimpleBindings();
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  void declare(Set<String> functions, ScriptEvaluation run) {
    functions.forEach(name -> declarers.put(name, run));
  }

  @Override
  public @Nullable Object invokeFunction(String name, @Nullable Object @Nullable ... arguments)
      throws ScriptException, NoSuchMethodException {
    ScriptEvaluation run = declarers.get(name);
    if (run == null) {
      throw new NoSuchMethodException("no script has declared a function '" + name + "'");
    }
    return run.call(name, arguments == null ? List.of() : Arrays.asList(arguments));
  }

  /** As in CTL, {@code x.f(y)} is {@code f(x, y)}. */
  @Override
  public @Nullable Object invokeMethod(
      @Nullable Object receiver, String name, @Nullable Object @Nullable ... arguments)
      throws ScriptException, NoSuchMethodException {
    if (receiver == null) {
      throw new IllegalArgumentException("a method cannot be called on null");
    }
    List<@Nullable Object> all = new ArrayList<>();
    all.add(receiver);
    if (arguments != null) {
      all.addAll(Arrays.asList(arguments));
    }
    return invokeFunction(name, all.toArray());
  }

  @Override
  public <T> @Nullable T getInterface(Class<T> type) {
    return implement(type, this::invokeFunction);
  }

  @Override
  public <T> @Nullable T getInterface(@Nullable Object receiver, Class<T> type) {
    if (receiver == null) {
      throw new IllegalArgumentException("null cannot implement an interface");
    }
    return implement(type, (name, arguments) -> invokeMethod(receiver, name, arguments));
  }

  private interface Caller {
    @Nullable Object call(String name, @Nullable Object @Nullable [] arguments)
        throws ScriptException, NoSuchMethodException;
  }

  private <T> @Nullable T implement(@Nullable Class<T> type, Caller caller) {
    if (type == null || !type.isInterface()) {
      throw new IllegalArgumentException(type + " is not an interface");
    }
    Set<String> inherited = Set.of("equals", "hashCode", "toString");
    if (Arrays.stream(type.getMethods())
        .filter(method -> java.lang.reflect.Modifier.isAbstract(method.getModifiers()))
        .map(java.lang.reflect.Method::getName)
        .anyMatch(name -> !declarers.containsKey(name) && !inherited.contains(name))) {
      return null;
    }
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (method.getDeclaringClass() == Object.class) {
                int identity = System.identityHashCode(proxy);
                return switch (method.getName()) {
                  case "equals" -> proxy == arguments[0];
                  case "hashCode" -> identity;
                  default -> type.getName() + " in CTL";
                };
              }
              return method.isDefault() && !declarers.containsKey(method.getName())
                  ? java.lang.reflect.InvocationHandler.invokeDefault(proxy, method, arguments)
                  : caller.call(method.getName(), arguments);
            }));
  }

  private static String sourceName(ScriptContext where) {
    return Objects.toString(where.getAttribute(ScriptEngine.FILENAME), "script.ctl");
  }

  private static String read(Reader reader) throws ScriptException {
    StringWriter text = new StringWriter();
    try {
      reader.transferTo(text);
    } catch (IOException e) {
      throw new ScriptException(e);
    }
    return text.toString();
  }
}
