package dev.trefoil.lang.functions;

import dev.trefoil.lang.api.FunctionLibrary;
import dev.trefoil.lang.syntax.Keywords;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** Finds the functions of users' libraries, and says what is wrong with one that cannot be used. */
final class UserFunctions {
  private UserFunctions() {}

  static List<Builtin> in(ClassLoader loader) {
    List<Builtin> functions = new ArrayList<>();
    try {
      for (Class<?> library :
          ServiceLoader.load(FunctionLibrary.class, loader).stream()
              .map(ServiceLoader.Provider::type)
              .toList()) {
        List<java.lang.reflect.Method> methods = FunctionReader.methodsOf(library);
        if (methods.isEmpty()) {
          throw new IllegalArgumentException(
              library.getName() + " has no method that is marked @CtlFunction");
        }
        // A static initializer that fails must do so now, and not at some record.
        Class.forName(library.getName(), true, loader);
        methods.forEach(method -> add(FunctionReader.read(method), functions));
      }
    } catch (java.util.ServiceConfigurationError | LinkageError | ClassNotFoundException e) {
      throw new IllegalArgumentException(
          "cannot load a library of functions: "
              + (e.getCause() == null ? e : e + ": " + e.getCause()),
          e);
    }
    functions.sort(FunctionReader.ORDER);
    return functions;
  }

  private static void add(Builtin function, List<Builtin> functions) {
    String name = function.name();
    if (!Keywords.isName(name)
        || Keywords.isReserved(name)
        || SpecialForm.named(name).isPresent()) {
      throw new IllegalArgumentException(
          function.owner()
              + "."
              + function.method()
              + " cannot be a CTL function: '"
              + name
              + "' is not a name that one may have");
    }
    for (Builtin other : functions) {
      if (other.takesTheSameAs(function)) {
        throw new IllegalArgumentException(
            other.owner() + " and " + function.owner() + " both define " + function.signature());
      }
    }
    functions.add(function);
  }
}
