package dev.trefoil.cli.repl;

import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.ScriptOutcomePrinter;
import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.assist.CodeAssistant;
import dev.trefoil.cli.assist.CodeText;
import dev.trefoil.cli.assist.Completion;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.compile.InteractiveSession;
import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.pipeline.config.CodeObserver;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decides when an entry is complete, evaluates it and prints the result. */
final class Repl {
  static final List<String> COMMANDS = List.of(":help", ":vars", ":quit");

  private static final String HELP =
      """
      Type a statement, a declaration, or an expression without ';' to see its value.
      An unfinished entry goes on in the next line. Tab completes, and Ctrl-C drops the entry.
        :help NAME  a function's signatures and examples, or a variable's type
        :vars       the variables and functions that you have declared
        :quit       ends the session, as Ctrl-D does""";
  private static final Pattern MAY_CONTINUE = Pattern.compile("\\s*(if|try|do)\\b");
  private static final Pattern CONTINUATION = Pattern.compile("\\s*(else|catch)\\b");

  private final CompileEnvironment compileEnvironment;
  private final Terminal terminal;
  private final InteractiveSession conversation;
  private int entries;
  private int exitCode = ExitCode.SUCCESS;

  Repl(CompileEnvironment compileEnvironment, Terminal terminal) {
    this.compileEnvironment = compileEnvironment;
    this.terminal = terminal;
    this.conversation = new InteractiveSession(compileEnvironment, terminal);
  }

  /**
   * Answers each entry as soon as it is whole, and gives the exit code of the first that failed.
   */
  int readAll(BufferedReader in) throws IOException {
    String line = in.readLine();
    while (line != null) {
      StringBuilder entry = new StringBuilder(line);
      String ahead = null;
      while (isUnfinished(entry.toString()) || MAY_CONTINUE.matcher(entry).lookingAt()) {
        ahead = in.readLine();
        if (ahead == null
            || !(isUnfinished(entry.toString()) || CONTINUATION.matcher(ahead).lookingAt())) {
          break;
        }
        entry.append('\n').append(ahead);
        ahead = null;
      }
      if (!answer(entry.toString())) {
        break;
      }
      line = ahead != null ? ahead : in.readLine();
    }
    return exitCode;
  }

  boolean isUnfinished(String entry) {
    if (entry.strip().startsWith(":")) {
      return false;
    }
    if (new CodeText(entry).isOpen()) {
      return true;
    }
    if (mistakes(entry).isEmpty()) {
      return false;
    }
    boolean lacksOperandOrBody =
        mistakes(entry + "\n{}").isEmpty() || mistakes(entry + "\n{};").isEmpty();
    return lacksOperandOrBody
        || (!mistakes(entry + "\n;").isEmpty()
            && mistakes(entry).get(0).message().contains("the end of the code"));
  }

  private List<Diagnostic> mistakes(String entry) {
    return new CtlCompiler(compileEnvironment)
        .parse(Snippet.of("", entry)).diagnostics().stream().filter(Diagnostic::isError).toList();
  }

  /** Says whether the session goes on. */
  boolean answer(String entry) {
    String[] words = entry.strip().split("\\s+", 2);
    if (words[0].equals(":quit")) {
      return false;
    }
    int code =
        entry.isBlank() ? ExitCode.SUCCESS : words[0].startsWith(":") ? command(words) : run(entry);
    exitCode = exitCode == ExitCode.SUCCESS ? code : exitCode;
    return true;
  }

  private int run(String entry) {
    boolean lacksSemicolon = !mistakes(entry).isEmpty() && mistakes(entry + "\n;").isEmpty();
    Scripts.Outcome outcome =
        conversation.enter(Snippet.of("entry " + ++entries, entry + (lacksSemicolon ? "\n;" : "")));
    return outcome instanceof Scripts.Finished && entry.strip().endsWith(";")
        ? ExitCode.SUCCESS
        : ScriptOutcomePrinter.show(outcome, terminal);
  }

  private int command(String[] words) {
    if (words[0].equals(":vars")) {
      conversation
          .outline()
          .variables()
          .forEach(
              variable -> terminal.printOutput(variable.type() + " " + variable.name().text()));
      conversation.outline().functions().stream()
          .map(function -> "function " + function)
          .sorted()
          .forEach(terminal::printOutput);
      return ExitCode.SUCCESS;
    }
    if (!words[0].equals(":help")) {
      return refuse(
          "there is no command '" + words[0] + "'", Suggestions.closestOrAll(words[0], COMMANDS));
    }
    Optional<String> help =
        words.length == 1 ? Optional.of(HELP) : assistant(words[1]).explain(words[1].length());
    help.ifPresent(terminal::printOutput);
    return help.isPresent()
        ? ExitCode.SUCCESS
        : refuse(
            "there is no function or variable '" + words[1] + "'",
            Suggestions.didYouMean(
                words[1], assistant("").completions(0).stream().map(Completion::word).toList()));
  }

  private int refuse(String message, String hint) {
    terminal.error(message + (hint.isEmpty() ? "" : "; " + hint));
    return ExitCode.REFUSED;
  }

  CodeAssistant assistant(String entry) {
    return new CodeAssistant(
        new CodeObserver.Site(Snippet.of("", entry), compileEnvironment, false, List.of()),
        conversation.outline());
  }
}
