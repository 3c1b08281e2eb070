package dev.trefoil.lang.compile;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.codegen.JavaProgram;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.types.RecordType;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compiled program. It can be sent to another JVM, and any thread can make instances of it. */
public final class Executable implements Serializable {
  private static final long serialVersionUID = 1;

  private final JavaProgram java;
  private final BitSet inputFields;
  private final CompileEnvironment compileEnvironment;
  private transient volatile @Nullable Constructor<? extends Program> constructor;

  Executable(JavaProgram java, BitSet inputFields, CompileEnvironment compileEnvironment) {
    this.inputFields = inputFields;
    this.java = java;
    this.compileEnvironment = compileEnvironment;
  }

  /** The positions of the first input's fields that it may read, in a new set. */
  public BitSet inputFields() {
    return (BitSet) inputFields.clone();
  }

  public String javaSource() {
    return java.source();
  }

  /** A new instance with a blank record at each port. Its top level has not run yet. */
  public Program instantiate(Console console) {
    return instantiateWith(new Environment(compileEnvironment.settings(), console));
  }

  /** As {@link #instantiate}, in an environment that no other instance uses. */
  public Program instantiateWith(Environment environment) {
    return instantiate(
        environment, blank(compileEnvironment.inputs()), blank(compileEnvironment.outputs()), null);
  }

  /**
   * A new instance that shares the environment of the program that called {@code evalExpression}.
   */
  Program instantiateIn(Program host) {
    return instantiate(host.environment(), List.of(), List.of(), host);
  }

  private Program instantiate(
      Environment environment,
      List<CtlRecord> inputs,
      List<CtlRecord> outputs,
      @Nullable Program host) {
    try {
      return load()
          .newInstance(
              new Program.Linkage(
                  environment, java.constants(), java.sites(), inputs, outputs, host));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  Constructor<? extends Program> load() {
    Constructor<? extends Program> loaded = constructor;
    if (loaded == null) {
      try {
        loaded =
            GeneratedClasses.mainClass(java.source(), compileEnvironment.library().classLoader())
                .asSubclass(Program.class)
                .getConstructor(Program.Linkage.class);
      } catch (NoSuchMethodException e) {
        throw new IllegalStateException(e);
      }
      constructor = loaded;
    }
    return loaded;
  }

  private static List<CtlRecord> blank(List<RecordType> types) {
    return types.stream().map(CtlRecord::new).toList();
  }
}
