package dev.trefoil.lang.compile;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.check.Declarations;
import dev.trefoil.lang.check.SessionDeclarations;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Snippet;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Runs entries one after another. Each sees the variables, functions and record types of those
 * before it, and may declare them anew; no statement ever runs twice.
 */
public final class InteractiveSession {
  private final CompileEnvironment compileEnvironment;
  private final Environment environment;
  private SessionDeclarations memory = SessionDeclarations.EMPTY;

  public InteractiveSession(CompileEnvironment compileEnvironment, Console console) {
    this.compileEnvironment = compileEnvironment;
    this.environment = new Environment(compileEnvironment.settings(), console);
  }

  /** What the entries so far have declared. */
  public Declarations outline() {
    return memory.outline();
  }

  /** An entry that fails declares nothing, but what it has assigned stays so. */
  public Scripts.Outcome enter(Snippet entry) {
    AtomicReference<SessionDeclarations> next = new AtomicReference<>(memory);
    Checked<Compiled> checked = new CtlCompiler(compileEnvironment).entry(entry, memory, next::set);
    Scripts.Outcome outcome =
        Scripts.execute(checked, executable -> executable.instantiateWith(environment));
    if (outcome instanceof Scripts.Finished) {
      memory = requireNonNull(next.get());
    }
    return outcome;
  }
}
