package dev.trefoil.cli.extras;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.lang.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Finds the extras that a command line needs, from its arguments and the files that they name. It
 * runs nothing and reports nothing: mistakes are left for the command.
 */
public final class RequiredExtras {
  private static final String RUNNER = "--runner";
  private static final String KAFKA = "kafka://";
  private static final Set<String> WITHOUT_RUNNER =
      Set.of("runner", "time_zone", "locale", "on_loss");

  private final Set<Extra> found = new LinkedHashSet<>();
  private final Map<String, String> given = new HashMap<>();
  private boolean runnerGiven;

  private RequiredExtras() {}

  /** The runner of the command line comes first, so that its libraries win. */
  public static Set<Extra> of(List<String> arguments) {
    RequiredExtras needs = new RequiredExtras();
    String previous = "";
    for (String argument : arguments) {
      needs.option(previous, argument);
      previous = argument;
    }
    for (String argument : arguments) {
      needs.code(argument, Path.of(""));
      needs.file(argument);
    }
    return needs.found;
  }

  private void option(String previous, String argument) {
    String value = argument.substring(argument.indexOf('=') + 1);
    if (previous.equals(RUNNER) || argument.startsWith(RUNNER + "=")) {
      runnerGiven = true;
      Extra.ofRunner(value).ifPresent(found::add);
    } else if (argument.indexOf('=') > 0 && (previous.equals("-P") || argument.startsWith("-P"))) {
      given.put(argument.substring(previous.equals("-P") ? 0 : 2, argument.indexOf('=')), value);
    }
    if (Queues.isKafka(argument) || Queues.isKafka(value)) {
      found.add(Extra.KAFKA);
    }
  }

  private void file(String name) {
    String kind = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    if (!List.of("yaml", "yml", "ctl", "md").contains(kind)) {
      return;
    }
    try {
      Path file = Path.of(name).toAbsolutePath();
      // What can be read only once is left for the command.
      if (Files.isRegularFile(file)) {
        SourceFile source = SourceFile.read(file);
        Path folder = requireNonNull(file.getParent());
        if (!kind.startsWith("y")) {
          code(source.text(), folder);
        } else if (isSuspect(source.text() + given)) {
          pipeline(new PipelineOutline(source, given), folder);
        }
      }
    } catch (IOException | InvalidPathException e) {
      // The command says why it cannot be read.
    }
  }

  /** Most pipelines have none of these words, and are not parsed twice. */
  private static boolean isSuspect(String text) {
    for (String word : List.of(KAFKA, "Kafka", "Sql", "runner", ".ctl")) {
      if (text.contains(word)) {
        return true;
      }
    }
    return false;
  }

  private void code(String text, Path folder) {
    CodeFiles files = new CodeFiles(folder, given);
    files.addImports(text, folder);
    literals(text);
    for (String imported : files.texts().values()) {
      literals(imported);
    }
  }

  private void literals(String text) {
    if (Queues.isKafka(text) || text.contains("\"" + KAFKA) || text.contains("'" + KAFKA)) {
      found.add(Extra.KAFKA);
    }
  }

  private void pipeline(PipelineOutline outline, Path folder) {
    List<PipelineOutline.Value> options = outline.values("options");
    // The file's other options cannot be checked without the runner that they belong to.
    if (!runnerGiven
        || !options.stream().map(PipelineOutline.Value::key).allMatch(WITHOUT_RUNNER::contains)) {
      options.stream()
          .filter(option -> option.key().equals("runner"))
          .forEach(option -> Extra.ofRunner(option.text()).ifPresent(found::add));
    }
    for (PipelineOutline.Value value : outline.values("pipeline")) {
      if (value.key().equals("type")) {
        Extra.ofStepType(value.text()).ifPresent(found::add);
      }
      literals(value.text());
    }
    outline.parameters().values().forEach(this::literals);
    CodeFiles.of(outline, folder).texts().values().forEach(this::literals);
  }
}
