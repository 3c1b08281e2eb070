package dev.trefoil.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.assist.CodeText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Reads entries from a person, with JLine's editing, history and completion. */
final class LineEditor {
  private LineEditor() {}

  /** From Java 22 on there is a console even for a pipe, and only a new method tells them apart. */
  static boolean hasTerminal() {
    Optional<java.io.Console> console = Optional.ofNullable(System.console());
    try {
      return console.isPresent()
          && Boolean.TRUE.equals(
              java.io.Console.class.getMethod("isTerminal").invoke(console.get()));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  static int readEntries(Repl repl) throws IOException {
    String state =
        System.getenv()
            .getOrDefault("XDG_STATE_HOME", System.getProperty("user.home") + "/.local/state");
    try (Terminal terminal =
        TerminalBuilder.builder().system(true).encoding(UTF_8).dumb(true).build()) {
      readEntries(repl, terminal, Path.of(state, "trefoil", "history"));
    }
    return ExitCode.SUCCESS;
  }

  static void readEntries(Repl repl, Terminal terminal, Path history) {
    LineReader reader =
        LineReaderBuilder.builder()
            .appName("trefoil")
            .terminal(terminal)
            .parser(
                (line, cursor, context) -> {
                  if (context == Parser.ParseContext.ACCEPT_LINE && repl.isUnfinished(line)) {
                    throw new EOFError(-1, cursor, "unfinished");
                  }
                  return new WordAtCursor(line, cursor);
                })
            .completer(
                (unused, line, candidates) ->
                    candidates.addAll(candidates(repl, line.line(), line.cursor())))
            .variable(LineReader.HISTORY_FILE, history)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "...> ")
            // In CTL, ! and \ are ordinary characters, which JLine must not expand.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .build();
    terminal.writer().println("CTL, one entry at a time. :help says more, and Ctrl-D ends.");
    boolean goesOn = true;
    while (goesOn) {
      try {
        goesOn = repl.answer(reader.readLine("ctl> "));
      } catch (UserInterruptException dropped) {
        terminal.flush();
      } catch (EndOfFileException end) {
        goesOn = false;
      }
    }
  }

  private static List<Candidate> candidates(Repl repl, String line, int cursor) {
    if (line.matches(":\\w*")) {
      return Repl.COMMANDS.stream().map(command -> new Candidate(command.substring(1))).toList();
    }
    return repl.assistant(line).completions(cursor).stream()
        .map(
            candidate ->
                new Candidate(
                    candidate.word(),
                    candidate.word(),
                    null,
                    candidate.detail().isEmpty() ? null : candidate.detail(),
                    null,
                    null,
                    false))
        .toList();
  }

  /** An entry whose only word is the name before the cursor. */
  private record WordAtCursor(String line, int cursor) implements CompletingParsedLine {
    @Override
    public String word() {
      return line.substring(new CodeText(line).wordStart(cursor), cursor);
    }

    @Override
    public List<String> words() {
      return List.of(word());
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public int wordCursor() {
      return word().length();
    }

    @Override
    public int rawWordCursor() {
      return wordCursor();
    }

    @Override
    public int rawWordLength() {
      return wordCursor();
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }
  }
}
