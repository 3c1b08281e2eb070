package dev.trefoil.cli.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.Main;
import dev.trefoil.cli.Terminal;
import dev.trefoil.cli.run.RunCommand;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What {@code flink run} and {@code spark-submit} start. It takes the options of {@code run}. */
public final class JobMain {
  private JobMain() {}

  /** It never exits, since its JVM may be the cluster's own. A failure is thrown instead. */
  public static void main(String[] arguments) throws IOException {
    Bundle bundle = Bundle.own();
    try (RunResources resources =
        new RunResources(Workspace.create(Workspace.systemTemp().toString()))) {
      Path pipeline = bundle.unpackInto(Path.of(resources.folder(resources.workspace().scratch())));
      List<String> command =
          new ArrayList<>(List.of("run", pipeline.toString(), RunCommand.FROM_JOB_JAR));
      if (Stream.of(arguments).noneMatch(argument -> argument.startsWith("--runner"))) {
        command.add("--runner=" + bundle.runner());
      }
      command.addAll(List.of(arguments));
      ByteArrayOutputStream messages = new ByteArrayOutputStream();
      int code =
          Main.execute(
              new Terminal(System.out, new PrintStream(messages, true, UTF_8)),
              command.toArray(new String[0]));
      // Where the cluster starts the job, an exception is all that reaches the user.
      if (code != ExitCode.SUCCESS) {
        throw new RunFailure("\n" + messages.toString(UTF_8).stripTrailing());
      }
      System.err.print(messages.toString(UTF_8));
    }
  }
}
