package dev.trefoil.cli.extras;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.load.Extra;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds the extras and the users' libraries that a command line names, in its arguments and in the
 * files that they name. It runs nothing and reports nothing: mistakes are left for the command.
 */
final class RequiredExtras {
  private static final String RUNNER = "--runner";
  private static final String CLASS_PATH = "--classpath";
  private static final String LIBRARIES = "libraries";
  private static final Set<String> OPTIONS_OF_ANY_RUNNER =
      Set.of("runner", "time_zone", "locale", "on_loss");

  /** What may follow a suffix: that of a compression, and the end of the text or of a literal. */
  private static final String END_OF_PATH = "(\\.\\w+)?\\)*([\"'#]|\\z)";

  private final List<Extra> installed;
  private final Set<String> names = new LinkedHashSet<>();
  private final Set<String> libraries = new LinkedHashSet<>();
  private final Map<String, String> parameters = new HashMap<>();
  private boolean runnerGiven;

  RequiredExtras(List<String> arguments, List<Extra> installed) {
    this.installed = installed;
    String previous = "";
    for (String argument : arguments) {
      scanOption(previous, argument);
      previous = argument;
    }
    for (String argument : arguments) {
      scanText(argument.substring(argument.indexOf('=') + 1));
      scanCode(argument, Path.of(""));
      scanFile(argument);
    }
  }

  /** The runner of the command line comes first, so that its libraries win. */
  Set<String> names() {
    return names;
  }

  /** The absolute paths of those in {@code --classpath} and in the pipeline's {@code libraries}. */
  Set<String> libraries() {
    return libraries;
  }

  private void require(Predicate<Extra> needed) {
    for (Extra extra : installed) {
      if (needed.test(extra)) {
        names.add(extra.name());
      }
    }
  }

  private void scanOption(String previous, String argument) {
    int equals = argument.indexOf('=');
    String value = argument.substring(equals + 1);
    if (previous.equals(RUNNER) || argument.startsWith(RUNNER + "=")) {
      runnerGiven = true;
      require(extra -> extra.hasRunner(value));
    } else if (previous.equals(CLASS_PATH) || argument.startsWith(CLASS_PATH + "=")) {
      for (String jar :
          (previous.equals(CLASS_PATH) ? argument : value).split(File.pathSeparator, -1)) {
        addLibrary(Path.of(""), jar);
      }
    } else if (equals > 0 && (previous.equals("-P") || argument.startsWith("-P"))) {
      parameters.put(argument.substring(previous.equals("-P") ? 0 : 2, equals), value);
    }
  }

  private void addLibrary(Path folder, String written) {
    try {
      if (!written.isEmpty()) {
        libraries.add(folder.resolve(written).toAbsolutePath().toString());
      }
    } catch (InvalidPathException e) {
      // The command says why it is no path.
    }
  }

  private void scanFile(String name) {
    String kind = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    if (!List.of("yaml", "yml", "ctl", "md").contains(kind)) {
      return;
    }
    try {
      Path file = Path.of(name).toAbsolutePath();
      // A pipe can be read only once, and so is left for the command.
      if (Files.isRegularFile(file)) {
        SourceFile source = SourceFile.read(file);
        Path folder = requireNonNull(file.getParent());
        if (!kind.startsWith("y")) {
          scanCode(source.text(), folder);
        } else if (mayNeedAnything(source.text() + parameters)) {
          scanPipeline(new PipelineOutline(source, parameters), folder);
        }
      }
    } catch (IOException | InvalidPathException e) {
      // The command says why it cannot be read.
    }
  }

  /** Most pipelines have no word that could need anything, and so are not parsed twice. */
  private boolean mayNeedAnything(String text) {
    List<String> words = new ArrayList<>(List.of("runner", ".ctl", LIBRARIES));
    for (Extra extra : installed) {
      words.addAll(extra.steps());
      words.addAll(extra.prefixes());
      words.addAll(extra.suffixes());
    }
    String lowerCase = text.toLowerCase(Locale.ROOT);
    for (String word : words) {
      if (lowerCase.contains(word.toLowerCase(Locale.ROOT))) {
        return true;
      }
    }
    return false;
  }

  private void scanCode(String text, Path folder) {
    CodeFiles files = new CodeFiles(folder, parameters);
    files.addImports(text, folder);
    scanText(text);
    for (String imported : files.texts().values()) {
      scanText(imported);
    }
  }

  /** The text may be an address or a path itself, or code that has one as a literal. */
  private void scanText(String text) {
    String lowerCase = text.toLowerCase(Locale.ROOT);
    for (Extra extra : installed) {
      for (String prefix : extra.prefixes()) {
        if (text.contains(prefix) && isFound("(\\A|[\"'(])" + Pattern.quote(prefix), text)) {
          names.add(extra.name());
        }
      }
      for (String suffix : extra.suffixes()) {
        if (lowerCase.contains(suffix) && isFound(Pattern.quote(suffix) + END_OF_PATH, lowerCase)) {
          names.add(extra.name());
        }
      }
    }
  }

  private static boolean isFound(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).find();
  }

  private void scanPipeline(PipelineOutline outline, Path folder) {
    List<PipelineOutline.Value> options = outline.values("options");
    // The file's other options cannot be checked without the runner that they belong to.
    boolean needsItsRunner =
        !runnerGiven
            || !options.stream().allMatch(option -> OPTIONS_OF_ANY_RUNNER.contains(option.key()));
    for (PipelineOutline.Value option : options) {
      if (needsItsRunner && option.key().equals("runner")) {
        require(extra -> extra.hasRunner(option.text()));
      }
      scanText(option.text());
    }
    for (PipelineOutline.Value value : outline.values("pipeline")) {
      if (value.key().equals("type")) {
        require(extra -> extra.steps().contains(value.text()));
      }
      scanText(value.text());
    }
    outline.values(LIBRARIES).forEach(library -> addLibrary(folder, library.text()));
    outline.parameters().values().forEach(this::scanText);
    CodeFiles.of(outline, folder).texts().values().forEach(this::scanText);
  }
}
