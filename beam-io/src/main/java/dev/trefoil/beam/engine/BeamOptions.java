package dev.trefoil.beam.engine;

import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.pipeline.load.EngineOptions;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.options.ApplicationNameOptions;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;

/** Reads Beam's pipeline options, and says plainly what is wrong with one. */
public final class BeamOptions {
  private static final String RUNNER = "runner";
  private static final List<String> RUNNERS = List.of("direct", "flink", "spark");

  private BeamOptions() {}

  /** The same options, for the loader of pipeline files. */
  public static final class ForPipelineFiles implements EngineOptions {
    @Override
    public Set<String> names() {
      return BeamOptions.names();
    }

    @Override
    public void check(String argument) {
      BeamOptions.check(argument, List.of());
    }
  }

  /**
   * Takes arguments such as {@code --targetParallelism=4}.
   *
   * @throws IllegalArgumentException with a message for users, if one is wrong
   */
  public static PipelineOptions parse(List<String> arguments) {
    if (arguments.isEmpty()) {
      return PipelineOptionsFactory.create();
    }
    arguments.forEach(argument -> check(argument, List.of()));
    PipelineOptions options =
        PipelineOptionsFactory.fromArgs(arguments.toArray(new String[0])).create();
    // A cluster shows the job under this name, which Beam would take from this class.
    if (arguments.stream().noneMatch(argument -> argument.startsWith("--appName="))) {
      options.as(ApplicationNameOptions.class).setAppName("trefoil");
    }
    return options;
  }

  /**
   * As {@link #parse}, for one argument.
   *
   * @param flags the command's own options, which a misspelt one may have meant
   */
  public static void check(String argument, Collection<String> flags) {
    String[] parts = argument.split("=", 2);
    String name = parts[0].substring(2);
    try {
      PipelineOptionsFactory.fromArgs(argument).create();
    } catch (IllegalArgumentException e) {
      if (!names().contains(name)) {
        throw new IllegalArgumentException(unknown(parts[0], flags), e);
      }
      throw new IllegalArgumentException(
          parts.length == 1
              ? parts[0] + " needs a value; write " + parts[0] + "=VALUE"
              : unfit(name, parts[1]),
          e);
    }
  }

  /** Gives file systems, such as object stores, their options before any input is looked for. */
  public static void configureFileSystems(List<String> arguments) {
    org.apache.beam.sdk.io.FileSystems.setDefaultPipelineOptions(
        PipelineOptionsFactory.fromArgs(
                arguments.stream()
                    .collect(
                        Collectors.toMap(
                            each -> each.split("=", 2)[0], each -> each, (first, last) -> last))
                    .values()
                    .toArray(new String[0]))
            .create());
  }

  /** The options of Beam and of the runners on the class path, as Java spells them. */
  public static Set<String> names() {
    Set<String> names = new TreeSet<>();
    for (Class<?> group : PipelineOptionsFactory.getRegisteredOptions()) {
      for (java.lang.reflect.Method method : group.getMethods()) {
        String name = method.getName();
        if (name.startsWith("set") && method.getParameterCount() == 1) {
          names.add(Character.toLowerCase(name.charAt(3)) + name.substring(4));
        }
      }
    }
    return names;
  }

  private static String unknown(String flag, Collection<String> flags) {
    String hint =
        Suggestions.didYouMean(
            flag, Stream.concat(flags.stream(), names().stream().map("--"::concat)).toList());
    return "there is no option '"
        + flag
        + "'; "
        + (hint.isEmpty()
            ? "an option of Flink or Spark needs --runner=flink or --runner=spark"
            : hint);
  }

  private static String unfit(String name, String value) {
    if (!name.equals(RUNNER)) {
      return "the option '" + name + "' cannot be '" + value + "'" + wanted(name);
    }
    String runner = value.toLowerCase(Locale.ROOT).replaceFirst("runner$", "");
    return RUNNERS.contains(runner)
        ? "the runner '"
            + value
            + "' needs the module dev.trefoil:"
            + runner
            + ", which is not on the class path"
        : "there is no runner '" + value + "'; " + Suggestions.closestOrAll(value, RUNNERS);
  }

  private static String wanted(String name) {
    return PipelineOptionsFactory.getRegisteredOptions().stream()
        .flatMap(group -> Stream.of(group.getMethods()))
        .filter(method -> method.getName().equalsIgnoreCase("set" + name))
        .map(method -> describe(method.getParameterTypes()[0]))
        .findFirst()
        .orElse("");
  }

  private static String describe(Class<?> type) {
    if (type.isEnum()) {
      return "; it is one of " + Arrays.toString(type.getEnumConstants());
    }
    return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
      case "int", "integer", "long" -> "; it is a whole number";
      case "boolean" -> "; it is true or false";
      default -> "";
    };
  }
}
