package dev.trefoil.lang.functions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.Steps;
import dev.trefoil.lang.library.extensions.functional.StreamFunctions;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Closure;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.TypeVariable;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Calls each function that is said to copy, with nested values, and looks for shared parts. */
class CopyingFunctionsTest {
  private static final int TRIALS = 400;

  private final Random random = new Random(1);

  /** The containers that the caller holds: its arguments, and what its lambdas return. */
  private final Set<Object> callers = identitySet();

  private final List<Object> handedOver = new ArrayList<>();

  @Test
  void noneSharesAnyPartOfAnArgument() throws ReflectiveOperationException {
    for (String name : new TreeSet<>(CopyingFunctions.NAMES)) {
      assertThat(Library.standard().overloads(name)).as(name).isNotEmpty();
      for (Builtin function : Library.standard().overloads(name)) {
        if (function.copiesArguments()) {
          Method method = methodOf(function);
          int succeeded = 0;
          for (int i = 0; i < TRIALS; i++) {
            succeeded += attempt(function, method) ? 1 : 0;
          }
          assertThat(succeeded).as("calls of " + function.signature()).isPositive();
        }
      }
    }
  }

  private boolean attempt(Builtin function, Method method) throws ReflectiveOperationException {
    callers.clear();
    handedOver.clear();
    List<Object> arguments = new ArrayList<>();
    if (function.takesSite()) {
      arguments.add(
          new CallSite(new Environment(Settings.DEFAULT, line -> {}), Snippet.of("", "").span()));
    }
    for (Builtin.Slot slot : function.parameters()) {
      Object argument = sample(slot.type());
      if (slot.change() == Builtin.Change.NONE) {
        collect(argument, callers);
      } else {
        handedOver.add(argument);
      }
      arguments.add(argument);
    }
    if (function.variadic()) {
      int last = arguments.size() - 1;
      Object items = Array.newInstance(method.getParameterTypes()[last].getComponentType(), 1);
      Array.set(items, 0, arguments.get(last));
      arguments.set(last, items);
    }
    try {
      Object result = method.invoke(null, arguments.toArray());
      handedOver.add(
          result instanceof CtlStream<?> stream ? StreamFunctions.toList(stream) : result);
    } catch (InvocationTargetException unsuitable) {
      return false;
    }
    Set<Object> shared = identitySet();
    handedOver.forEach(value -> collect(value, shared));
    assertThat(shared).as(function.signature()).noneMatch(callers::contains);
    return true;
  }

  private static Method methodOf(Builtin function) throws ClassNotFoundException {
    return FunctionReader.methodsOf(Class.forName(function.owner())).stream()
        .filter(method -> method.getName().equals(function.method()))
        .filter(method -> FunctionReader.read(method).takesTheSameAs(function))
        .findFirst()
        .orElseThrow();
  }

  private Object sample(Type type) {
    if (type instanceof ListType list) {
      return new ArrayList<>(List.of(sample(list.item()), sample(list.item())));
    }
    if (type instanceof MapType map) {
      Object key = map.key() == Primitive.STRING || random.nextBoolean() ? "items" : "other";
      return new LinkedHashMap<>(Map.of(key, sample(map.value())));
    }
    if (type instanceof StreamType stream) {
      return StreamFunctions.toStream(List.of(sample(stream.item()), sample(stream.item())));
    }
    if (type instanceof FunctionType function) {
      return lambda(function.result());
    }
    if (type instanceof TypeVariable variable) {
      boolean key = variable.ordered() || variable.name().equals("K");
      return sample(key ? Primitive.INTEGER : new ListType(Primitive.INTEGER));
    }
    if (type == Pseudo.ANY_RECORD) {
      return Steps.record(
          Steps.type("Row", "integer[] items", "variant other"),
          sample(new ListType(Primitive.INTEGER)),
          sample(new ListType(Primitive.INTEGER)));
    }
    return type instanceof Primitive primitive ? simple(primitive) : "";
  }

  private Object simple(Primitive type) {
    Type inner = new ListType(Primitive.INTEGER);
    List<Type> anything =
        List.of(
            Primitive.INTEGER,
            Primitive.STRING,
            Pseudo.ANY_RECORD,
            inner,
            new ListType(inner),
            new ListType(Pseudo.ANY_RECORD),
            new MapType(Primitive.STRING, inner));
    return switch (type) {
      case VARIANT -> sample(anything.get(random.nextInt(anything.size())));
      case STRING -> "items";
      case BOOLEAN -> random.nextBoolean();
      default -> Values.widen(random.nextInt(3), type);
    };
  }

  private Closure lambda(Type result) {
    return new Closure() {
      @Override
      public Object callWith(Object[] arguments) {
        Collections.addAll(handedOver, arguments);
        Object value = sample(result);
        collect(value, callers);
        return value;
      }
    };
  }

  private static void collect(Object value, Set<Object> containers) {
    if (value instanceof List || value instanceof Map || value instanceof CtlRecord) {
      containers.add(value);
      Variants.items(value).forEach(item -> collect(item, containers));
    }
  }

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }
}
