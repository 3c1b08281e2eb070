package dev.trefoil.lang.functions;

import static java.util.stream.Collectors.joining;

import dev.trefoil.lang.api.Changed;
import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Lambda1;
import dev.trefoil.lang.api.Lambda2;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.DateUnit;
import dev.trefoil.lang.runtime.LogLevel;
import dev.trefoil.lang.runtime.Resource;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.TypeVariable;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the CTL signatures of annotated methods, and refuses those that CTL could not call. */
final class FunctionReader {
  private static final Map<Class<?>, Type> TYPES =
      Map.ofEntries(
          Map.entry(void.class, Pseudo.VOID),
          Map.entry(Void.class, Pseudo.VOID),
          Map.entry(boolean.class, Primitive.BOOLEAN),
          Map.entry(Boolean.class, Primitive.BOOLEAN),
          Map.entry(int.class, Primitive.INTEGER),
          Map.entry(Integer.class, Primitive.INTEGER),
          Map.entry(long.class, Primitive.LONG),
          Map.entry(Long.class, Primitive.LONG),
          Map.entry(double.class, Primitive.NUMBER),
          Map.entry(Double.class, Primitive.NUMBER),
          Map.entry(BigDecimal.class, Primitive.DECIMAL),
          Map.entry(String.class, Primitive.STRING),
          Map.entry(Instant.class, Primitive.DATE),
          Map.entry(byte[].class, Primitive.BYTE),
          Map.entry(Object.class, Primitive.VARIANT),
          Map.entry(CtlRecord.class, Pseudo.ANY_RECORD),
          Map.entry(Resource.class, Pseudo.RESOURCE),
          Map.entry(RecordType.class, Pseudo.RECORD_TYPE),
          Map.entry(DateUnit.class, Pseudo.UNIT),
          Map.entry(LogLevel.class, Pseudo.LEVEL));

  /** Fewer parameters first, then simpler types first: the order that settles a tie on null. */
  static final Comparator<Builtin> ORDER =
      Comparator.comparing(Builtin::name)
          .thenComparingInt(function -> function.parameters().size())
          .thenComparing(FunctionReader::typeRanks)
          .thenComparing(Builtin::signature);

  private FunctionReader() {}

  /** The annotated methods of a class. */
  static List<Method> methodsOf(Class<?> owner) {
    return Arrays.stream(owner.getDeclaredMethods())
        .filter(method -> method.isAnnotationPresent(CtlFunction.class))
        .toList();
  }

  public static Builtin read(Method method) {
    int required = Modifier.PUBLIC | Modifier.STATIC;
    if ((method.getModifiers() & required) != required
        || !Modifier.isPublic(method.getDeclaringClass().getModifiers())) {
      throw invalidFunction(method, "it must be a public static method of a public class");
    }
    CtlFunction annotation = method.getAnnotation(CtlFunction.class);
    Parameter[] declared = method.getParameters();
    boolean takesSite = declared.length > 0 && declared[0].getType() == CallSite.class;
    if (method.getReturnType() == Lambda1.class || method.getReturnType() == Lambda2.class) {
      throw invalidFunction(method, "it returns a function");
    }
    return new Builtin(
        annotation.name().isEmpty() ? method.getName() : annotation.name(),
        method.getDeclaringClass().getName(),
        method.getName(),
        takesSite,
        method.isVarArgs(),
        annotation.effect(),
        slot(method, "result", method.getAnnotatedReturnType(), method.getReturnType(), null),
        Arrays.stream(declared).skip(takesSite ? 1 : 0).map(p -> parameter(method, p)).toList());
  }

  private static Builtin.Slot parameter(Method method, Parameter parameter) {
    AnnotatedType type = parameter.getAnnotatedType();
    Class<?> erased = parameter.getType();
    if (parameter.isVarArgs()) {
      type = ((AnnotatedArrayType) type).getAnnotatedGenericComponentType();
      erased = erased.getComponentType();
    }
    return slot(method, parameter.getName(), type, erased, parameter.getAnnotation(Changed.class));
  }

  private static Builtin.Slot slot(
      Method method, String name, AnnotatedType type, Class<?> erased, @Nullable Changed changed) {
    boolean nullable = type.isAnnotationPresent(Nullable.class);
    if (nullable && erased.isPrimitive()) {
      throw invalidFunction(method, "its " + name + " is primitive, so it cannot be @Nullable");
    }
    Builtin.Change change =
        changed == null
            ? Builtin.Change.NONE
            : changed.wholly() ? Builtin.Change.WHOLLY : Builtin.Change.PARTLY;
    return new Builtin.Slot(
        name, ctlType(method, type.getType()), erased.getTypeName(), nullable, change);
  }

  private static Type ctlType(Method method, java.lang.reflect.Type type) {
    if (type instanceof Class<?> plain && TYPES.containsKey(plain)) {
      return TYPES.get(plain);
    }
    if (type instanceof java.lang.reflect.TypeVariable<?> variable) {
      return new TypeVariable(variable.getName(), !variable.getBounds()[0].equals(Object.class));
    }
    if (type instanceof WildcardType wildcard) {
      return ctlType(method, wildcard.getUpperBounds()[0]);
    }
    if (type instanceof ParameterizedType generic) {
      List<Type> arguments =
          Arrays.stream(generic.getActualTypeArguments()).map(t -> ctlType(method, t)).toList();
      if (generic.getRawType().equals(List.class)) {
        return new ListType(arguments.get(0));
      }
      if (generic.getRawType().equals(CtlStream.class)) {
        return new StreamType(arguments.get(0));
      }
      if (generic.getRawType().equals(Lambda1.class)
          || generic.getRawType().equals(Lambda2.class)) {
        int last = arguments.size() - 1;
        return new FunctionType(arguments.get(last), List.copyOf(arguments.subList(0, last)));
      }
      if (generic.getRawType().equals(Map.class)) {
        return new MapType(arguments.get(0), arguments.get(1));
      }
    }
    throw invalidFunction(method, "CTL has no type for " + type.getTypeName());
  }

  private static String typeRanks(Builtin function) {
    List<Type> simple = List.of(Primitive.values());
    return function.parameters().stream()
        .map(p -> simple.contains(p.type()) ? Integer.toString(simple.indexOf(p.type())) : "z")
        .collect(joining());
  }

  private static IllegalArgumentException invalidFunction(Method method, String reason) {
    String name = method.getDeclaringClass().getName() + "." + method.getName();
    return new IllegalArgumentException(name + " cannot be a CTL function: " + reason);
  }
}
