package dev.trefoil.lang.compile;

import dev.trefoil.lang.codegen.JavaProgram;
import java.util.LinkedHashMap;
import java.util.Map;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;

/** Compiles generated Java with Janino, once for each JVM, however many steps and threads ask. */
public final class GeneratedClasses {
  private static final int MAX_CACHED = 256;

  /** In order of use, so that the first entry is the one to drop. */
  private static final Map<CacheKey, Class<?>> CACHE = new LinkedHashMap<>(16, 0.75f, true);

  private record CacheKey(String source, ClassLoader parent) {}

  private GeneratedClasses() {}

  /** The class of a source that has the name {@link JavaProgram#MAIN_CLASS}. */
  public static synchronized Class<?> mainClass(String source, ClassLoader parent) {
    CacheKey key = new CacheKey(source, parent);
    Class<?> loaded = CACHE.get(key);
    if (loaded == null) {
      loaded = DeepStack.call(() -> compile(key));
      if (CACHE.size() == MAX_CACHED) {
        CACHE.remove(CACHE.keySet().iterator().next());
      }
      CACHE.put(key, loaded);
    }
    return loaded;
  }

  private static Class<?> compile(CacheKey key) {
    SimpleCompiler janino = new SimpleCompiler();
    janino.setParentClassLoader(key.parent());
    try {
      janino.cook(key.source());
      ClassLoader loader = janino.getClassLoader();
      // The JVM verifies a class when it is first used, and a fault must show now instead.
      for (String name : janino.getBytecodes().keySet()) {
        Class.forName(name, true, loader);
      }
      return loader.loadClass(JavaProgram.MAIN_CLASS);
    } catch (CompileException | ReflectiveOperationException | LinkageError e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
