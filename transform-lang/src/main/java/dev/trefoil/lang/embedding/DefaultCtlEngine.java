package dev.trefoil.lang.embedding;

import dev.trefoil.lang.api.Compilation;
import dev.trefoil.lang.api.CtlEngine;
import dev.trefoil.lang.api.CtlScript;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.functions.Library;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.JavaValues;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.syntax.Keywords;
import dev.trefoil.lang.types.Type;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The one {@link CtlEngine}, which {@link ServiceLoader} makes. */
public final class DefaultCtlEngine implements CtlEngine {
  private final CompileEnvironment compileEnvironment;
  private final Map<String, Snippet> inputs;
  private final Console console;

  public DefaultCtlEngine() {
    this(CompileEnvironment.of(Settings.DEFAULT), Map.of(), Console.STANDARD);
  }

  private DefaultCtlEngine(
      CompileEnvironment compileEnvironment, Map<String, Snippet> inputs, Console console) {
    this.compileEnvironment = compileEnvironment;
    this.inputs = inputs;
    this.console = console;
  }

  @Override
  public CtlEngine withInput(String name, String type) {
    if (!Keywords.isName(name) || Keywords.isReserved(name)) {
      throw new IllegalArgumentException(Display.quoted(name) + " cannot name a variable in CTL");
    }
    Map<String, Snippet> more = new LinkedHashMap<>(inputs);
    if (more.put(name, Snippet.of("the type of " + name, type)) != null) {
      throw new IllegalArgumentException("there already is an input '" + name + "'");
    }
    return new DefaultCtlEngine(compileEnvironment, more, console);
  }

  @Override
  public CtlEngine withRegion(ZoneId zone, Locale locale) {
    Settings old = compileEnvironment.settings();
    return with(
        compileEnvironment.withSettings(
            new Settings(zone, locale, old.parameters(), old.folder())));
  }

  @Override
  public CtlEngine withParameters(Map<String, String> parameters) {
    return with(
        compileEnvironment.withSettings(
            compileEnvironment.settings().withParameters(new LinkedHashMap<>(parameters))));
  }

  @Override
  public CtlEngine withFunctions(ClassLoader loader) {
    return with(compileEnvironment.withLibrary(new Library(loader)));
  }

  @Override
  public CtlEngine withFiles(Path folder) {
    if (!compileEnvironment.library().hasResources()) {
      throw new IllegalStateException(
          "access to files needs dev.trefoil:connectors on the class path");
    }
    return with(
        compileEnvironment
            .withFiles()
            .withSettings(compileEnvironment.settings().inFolder(folder.toString())));
  }

  @Override
  public CtlEngine withPrinter(Consumer<String> printer) {
    return new DefaultCtlEngine(compileEnvironment, inputs, printer::accept);
  }

  private DefaultCtlEngine with(CompileEnvironment other) {
    return new DefaultCtlEngine(other, inputs, console);
  }

  @Override
  public <T> Compilation<T> compile(String source, String code, Class<T> result) {
    Diagnostics diagnostics = new Diagnostics();
    Snippet snippet = Snippet.of(source, code);
    Optional<Compiled> compiled =
        diagnostics.absorb(new CtlCompiler(compileEnvironment).embedded(snippet, inputs));
    Optional<Type> wanted =
        compiled.flatMap(
            program ->
                ResultTypes.typeAs(result, program.topLevel().result(), snippet, diagnostics));
    Checked<CtlScript<T>> checked =
        diagnostics.conclude(
            () ->
                new EmbeddedScript<>(
                    compiled.orElseThrow(),
                    List.copyOf(inputs.keySet()),
                    value ->
                        result.cast(JavaValues.toJava(Values.widen(value, wanted.orElseThrow()))),
                    new Environment(compileEnvironment.settings(), console)));
    return new Compilation<>(
        checked.value(), checked.diagnostics().stream().map(ProblemConverter::of).toList());
  }
}
