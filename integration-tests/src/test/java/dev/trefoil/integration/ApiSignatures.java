package dev.trefoil.integration;

import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What other people's code can rely on in some types, one fact a line. A change is compatible if
 * every line stays, and no type that was there gets a new method that its subtypes must implement.
 */
final class ApiSignatures {
  private static final String REQUIRES = " requires ";

  private final SortedSet<String> lines = new TreeSet<>();
  private final String ownPrefix;

  private ApiSignatures(String ownPackage) {
    ownPrefix = ownPackage + ".";
  }

  /** The lines of the types that are visible outside their package. */
  static SortedSet<String> of(String ownPackage, Collection<Class<?>> types) {
    ApiSignatures signatures = new ApiSignatures(ownPackage);
    types.stream().filter(ApiSignatures::isVisible).forEach(signatures::addType);
    return signatures.lines;
  }

  /** The differences that would break code which was written against the recorded lines. */
  static List<String> breaks(Collection<String> recorded, Collection<String> current) {
    List<String> recordedTypes = recorded.stream().map(ApiSignatures::typeOf).distinct().toList();
    return Stream.concat(
            recorded.stream()
                .filter(line -> !line.contains(REQUIRES) && !current.contains(line))
                .map(line -> "removed or changed: " + line),
            current.stream()
                .filter(line -> line.contains(REQUIRES) && !recorded.contains(line))
                .filter(line -> recordedTypes.contains(typeOf(line)))
                .map(line -> "new abstract method: " + line))
        .toList();
  }

  private static String typeOf(String line) {
    return line.substring(0, line.indexOf(' '));
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private void addType(Class<?> type) {
    String kind = type.isAnnotation() ? "annotation" : type.isInterface() ? "interface" : "class";
    add(type, " is " + kind + variables(type.getTypeParameters()));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> add(type, " extends " + parent.getTypeName()));
    Stream.ofNullable(type.getAnnotation(Target.class))
        .flatMap(target -> Stream.of(target.value()))
        .forEach(place -> add(type, " annotates " + place));

    List<Constructor<?>> constructors =
        Stream.of(type.getDeclaredConstructors())
            .filter(constructor -> isVisible(constructor.getModifiers()))
            .toList();
    String access = Modifier.isAbstract(type.getModifiers()) ? " super" : " new";
    constructors.forEach(
        each -> add(type, " has" + modifiers(each.getModifiers()) + access + parameters(each)));
    boolean open =
        !Modifier.isFinal(type.getModifiers())
            && !type.isSealed()
            && (type.isInterface() || !constructors.isEmpty());
    if (open) {
      add(type, " can be extended");
    }
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        String name = field.getGenericType().getTypeName() + " " + field.getName();
        add(type, " has" + modifiers(field.getModifiers()) + " " + name);
      }
    }
    addMethods(type, open);
  }

  /** Inherited methods count, unless they come from another package, which has its own promise. */
  private void addMethods(Class<?> type, boolean open) {
    List<Method> methods =
        Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
            .filter(method -> isVisible(method.getModifiers()) && !method.isSynthetic())
            .toList();
    for (Method method : methods) {
      String signature =
          (variables(method.getTypeParameters())
                      + " "
                      + method.getGenericReturnType().getTypeName())
                  .strip()
              + " "
              + method.getName()
              + parameters(method);
      if (method.getDeclaringClass().getName().startsWith(ownPrefix)) {
        int shown = open ? method.getModifiers() : method.getModifiers() & ~Modifier.FINAL;
        add(type, " has" + modifiers(shown) + " " + signature);
      }
      if (open && Modifier.isAbstract(method.getModifiers()) && method.getDefaultValue() == null) {
        add(type, REQUIRES + signature);
      }
    }
  }

  private static String modifiers(int all) {
    int shown = all & (Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL);
    return shown == 0 ? "" : " " + Modifier.toString(shown);
  }

  private static String parameters(Executable executable) {
    Type[] thrown = executable.getGenericExceptionTypes();
    return "("
        + names(executable.getGenericParameterTypes(), ", ")
        + (executable.isVarArgs() ? "...)" : ")")
        + (thrown.length == 0 ? "" : " throws " + names(thrown, ", "));
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
            .collect(Collectors.joining(", ", "<", ">"))
            .replace(" extends java.lang.Object", "");
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(separator));
  }

  private void add(Class<?> type, String fact) {
    lines.add(
        (type.getName() + fact).replace(ownPrefix, "").replaceAll("java\\.lang\\.(?=[A-Z])", ""));
  }
}
