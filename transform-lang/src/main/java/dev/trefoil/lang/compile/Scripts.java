package dev.trefoil.lang.compile;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.tree.TypedProgram;
import dev.trefoil.lang.types.Pseudo;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Compiles and runs code that stands by itself, outside any pipeline. */
public final class Scripts {
  private Scripts() {}

  /** How a run ended. */
  public sealed interface Outcome {}

  /** The code has mistakes, and nothing ran. */
  public record Refused(String messages) implements Outcome {}

  public record Failed(CtlError error) implements Outcome {}

  /**
   * It ran to its end. The result is as {@code printErr} shows it, and empty where there is none.
   */
  public record Finished(Optional<String> result) implements Outcome {}

  public static Outcome run(
      Snippet source, CompileEnvironment compileEnvironment, Console console) {
    return run(new CtlCompiler(compileEnvironment).script(source, Set.of()), console);
  }

  /** Runs code that may end with an expression. */
  public static Outcome evaluate(
      Snippet source, CompileEnvironment compileEnvironment, Console console) {
    return run(new CtlCompiler(compileEnvironment).calculation(source, List.of()), console);
  }

  private static Outcome run(Checked<Compiled> checked, Console console) {
    return execute(checked, executable -> executable.instantiate(console));
  }

  static Outcome execute(Checked<Compiled> checked, Function<Executable, Program> instantiate) {
    if (checked.value().isEmpty()) {
      return new Refused(checked.render());
    }
    Compiled compiled = checked.value().get();
    Program program = instantiate.apply(compiled.executable());
    try {
      Object result = program.invoke(TypedProgram.TOP_LEVEL);
      program.environment().commit();
      boolean hasResult = compiled.topLevel().result() != Pseudo.VOID;
      return new Finished(
          hasResult
              ? Optional.of(Display.printed(result, program.environment().settings().zone()))
              : Optional.empty());
    } catch (CtlError error) {
      return new Failed(error);
    } finally {
      program.environment().abandon();
    }
  }
}
