package dev.trefoil.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.beam.run.Runner;
import dev.trefoil.cli.check.CheckCommand;
import dev.trefoil.cli.check.TestCommand;
import dev.trefoil.cli.editor.CompletionCommand;
import dev.trefoil.cli.editor.SchemaCommand;
import dev.trefoil.cli.explain.ExplainCommand;
import dev.trefoil.cli.extras.Relaunch;
import dev.trefoil.cli.infer.InferCommand;
import dev.trefoil.cli.language.EvalCommand;
import dev.trefoil.cli.language.FunctionsCommand;
import dev.trefoil.cli.lsp.LspCommand;
import dev.trefoil.cli.pack.PackageCommand;
import dev.trefoil.cli.preview.PreviewCommand;
import dev.trefoil.cli.queue.QueueCommand;
import dev.trefoil.cli.repl.ReplCommand;
import dev.trefoil.cli.run.ReportFile;
import dev.trefoil.cli.run.RunCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** Finds the command, runs it, and turns whatever goes wrong into a message and an exit code. */
@Command(
    name = "trefoil",
    description = "Checks and runs pipelines of typed steps.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Main.Version.class,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Success",
      "1:The run or a test failed",
      "2:The command, pipeline or script is wrong, or an input is missing"
    })
public final class Main {
  private static final String VERBOSE = "--verbose";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Prints the version.")
  boolean version;

  @Option(
      names = VERBOSE,
      scope = ScopeType.INHERIT,
      description = "Shows the engine's log, and the stack trace of a fault.")
  boolean verbose;

  /** Reads the version that the build left beside this class. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      try (InputStream in = Main.class.getResourceAsStream("version.txt")) {
        return new String[] {"trefoil " + new String(in.readAllBytes(), UTF_8).strip()};
      }
    }
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    ReportFile.invalidate(List.of(arguments));
    Relaunch.ifNeeded(List.of(arguments)).ifPresent(System::exit);
    System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    System.setProperty(
        "org.slf4j.simpleLogger.defaultLogLevel",
        List.of(arguments).contains(VERBOSE) ? "info" : "off");
    if (arguments.length > 1
        && (arguments[0].equals("run") || arguments[0].equals("preview"))
        // The warm-up would set up other file systems without their options.
        && System.getenv("TREFOIL_CLASSPATH") == null
        && Stream.of(arguments).noneMatch(SourceOptions::isScript)) {
      Runner.warmUp();
    }
    System.exit(execute(Terminal.standard(), arguments));
  }

  /** Gives the exit code. */
  public static int execute(Terminal terminal, String... arguments) {
    Main main = new Main();
    CommandLine line = new CommandLine(main);
    Map<String, Supplier<Object>> commands = commands(terminal);
    // Reading a command's annotations takes time, so only the one that is named is added.
    boolean named = arguments.length > 0 && commands.containsKey(arguments[0]);
    commands.forEach(
        (name, command) -> {
          if (!named || name.equals(arguments[0])) {
            line.addSubcommand(name, command.get());
          }
        });
    line.setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setErr(new PrintWriter(terminal.err(), true, UTF_8))
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (mistake, given) -> {
              ReportFile.refused(List.of(given), String.valueOf(mistake.getMessage()));
              return refuse(mistake, terminal);
            })
        .setExecutionExceptionHandler(
            (thrown, unused, parsed) -> fail(thrown, main.verbose, terminal));
    if (arguments.length == 0) {
      line.usage(terminal.err());
      return ExitCode.REFUSED;
    }
    try {
      return line.execute(arguments);
    } catch (VirtualMachineError | LinkageError thrown) {
      return fail(thrown, main.verbose, terminal);
    }
  }

  private static Map<String, Supplier<Object>> commands(Terminal terminal) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand(terminal));
    commands.put("check", () -> new CheckCommand(terminal));
    commands.put("test", () -> new TestCommand(terminal));
    commands.put("preview", () -> new PreviewCommand(terminal));
    commands.put("explain", () -> new ExplainCommand(terminal));
    commands.put("infer", () -> new InferCommand(terminal));
    commands.put("package", () -> new PackageCommand(terminal));
    commands.put("eval", () -> new EvalCommand(terminal));
    commands.put("functions", () -> new FunctionsCommand(terminal));
    commands.put("queue", () -> new QueueCommand(terminal));
    commands.put("repl", () -> new ReplCommand(terminal));
    commands.put("schema", () -> new SchemaCommand(terminal));
    commands.put("lsp", () -> new LspCommand(terminal));
    commands.put("completion", () -> new CompletionCommand(terminal, () -> withAll(commands)));
    return commands;
  }

  private static CommandLine withAll(Map<String, Supplier<Object>> commands) {
    CommandLine line = new CommandLine(new Main());
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    return line;
  }

  private static int refuse(ParameterException mistake, Terminal terminal) {
    terminal.error(String.valueOf(mistake.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(mistake, terminal.err());
    terminal
        .err()
        .println(
            "For help, run: "
                + mistake.getCommandLine().getCommandSpec().qualifiedName()
                + " --help");
    return ExitCode.REFUSED;
  }

  private static int fail(Throwable thrown, boolean verbose, Terminal terminal) {
    boolean explained = verbose || FailureMessages.expected(thrown).isPresent();
    terminal.error(FailureMessages.of(thrown) + (explained ? "" : "\n" + VERBOSE + " shows where"));
    if (verbose) {
      thrown.printStackTrace(terminal.err());
    }
    return thrown instanceof UsageException ? ExitCode.REFUSED : ExitCode.FAILED;
  }
}
