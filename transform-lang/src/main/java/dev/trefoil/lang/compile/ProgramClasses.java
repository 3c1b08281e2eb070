package dev.trefoil.lang.compile;

import dev.trefoil.lang.codegen.JavaProgram;
import dev.trefoil.lang.runtime.Program;
import java.lang.reflect.Constructor;
import java.util.LinkedHashMap;
import java.util.Map;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;

/** Compiles generated Java with Janino, once for each JVM, however many steps and threads ask. */
final class ProgramClasses {
  private static final int MAX_CACHED = 256;

  /** In order of use, so that the first entry is the one to drop. */
  private static final Map<CacheKey, Constructor<? extends Program>> CACHE =
      new LinkedHashMap<>(16, 0.75f, true);

  private record CacheKey(String source, ClassLoader parent) {}

  private ProgramClasses() {}

  static synchronized Constructor<? extends Program> constructor(
      String source, ClassLoader parent) {
    CacheKey key = new CacheKey(source, parent);
    Constructor<? extends Program> constructor = CACHE.get(key);
    if (constructor == null) {
      constructor = DeepStack.call(() -> compile(key));
      if (CACHE.size() == MAX_CACHED) {
        CACHE.remove(CACHE.keySet().iterator().next());
      }
      CACHE.put(key, constructor);
    }
    return constructor;
  }

  private static Constructor<? extends Program> compile(CacheKey key) {
    SimpleCompiler janino = new SimpleCompiler();
    janino.setParentClassLoader(key.parent());
    try {
      janino.cook(key.source());
      ClassLoader loader = janino.getClassLoader();
      // The JVM verifies a class when it is first used, and a fault must show now instead.
      for (String name : janino.getBytecodes().keySet()) {
        Class.forName(name, true, loader);
      }
      return loader
          .loadClass(JavaProgram.MAIN_CLASS)
          .asSubclass(Program.class)
          .getConstructor(Program.Linkage.class);
    } catch (CompileException | ReflectiveOperationException | LinkageError e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
