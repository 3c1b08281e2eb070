package dev.trefoil.pipeline.load;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.DeepStack;
import dev.trefoil.lang.functions.Library;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.pipeline.config.CodeObserver;
import dev.trefoil.pipeline.config.LoadContext;
import dev.trefoil.pipeline.config.Parameters;
import dev.trefoil.pipeline.config.Section;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.GraphBuilder;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.schema.Schemas;
import dev.trefoil.pipeline.steps.PipelineSetup;
import dev.trefoil.pipeline.yaml.Node;
import dev.trefoil.pipeline.yaml.YamlReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;

/** Reads the top level of a pipeline file. */
public final class PipelineFile {
  static final String INSTEAD_OF_PROVIDERS = "list jars with your own functions under 'libraries'";

  private static final Key PARAMETERS =
      Key.optional(
          "parameters",
          new Shape.Named(Shape.Simple.ANYTHING),
          "Names with their defaults, for `${name}`. A default may use other parameters. Null makes one required, and `-P name=value` sets it.");
  private static final Key SCHEMAS =
      Key.optional(
          "schemas",
          new Shape.Named(Shape.Simple.SCHEMA),
          "Named record types. Each name is also a type in CTL.");
  private static final Key PIPELINE =
      Key.required(
          "pipeline",
          Shape.Simple.TRANSFORM,
          "The steps, as a chain or joined by `name` and `input`.");
  private static final Key OPTIONS =
      Key.optional(
          "options",
          new Shape.Named(Shape.Simple.ANYTHING),
          "`time_zone` (UTC by default), `locale` (en.US), `on_loss` (`warn`, `reject` or `ignore` where a value overflows or loses digits; `warn` by default), and Beam's pipeline options.");
  private static final Key LIBRARIES =
      Key.optional(
          "libraries", Shape.Simple.TEXTS, "Jars with functions or connectors of your own.");
  private static final Key TESTS =
      Key.optional(
          "tests",
          new Shape.ListOf(new Shape.Keys(TestKeys.OF_TEST)),
          "Unit tests, which `trefoil test` runs.");

  /** The keys at the top of a file. */
  public static final List<Key> KEYS =
      List.of(
          PARAMETERS,
          SCHEMAS,
          PIPELINE,
          OPTIONS,
          LIBRARIES,
          TESTS,
          Key.lacking("providers", INSTEAD_OF_PROVIDERS));

  private PipelineFile() {}

  /**
   * Checks all of a file. The result is empty if the file has a mistake, or needs the fields of an
   * input that does not exist yet.
   */
  public static Optional<LoadedPipeline> load(LoadRequest request, PlanningContext planning) {
    return load(request, planning, CodeObserver.NONE);
  }

  /** As {@link #load(LoadRequest, PlanningContext)}, and shows the observer each piece of CTL. */
  public static Optional<LoadedPipeline> load(
      LoadRequest request, PlanningContext planning, CodeObserver observer) {
    Diagnostics diagnostics = planning.diagnostics();
    return DeepStack.call(
            () ->
                YamlReader.read(request.file(), diagnostics)
                    .flatMap(
                        root ->
                            ConfigException.attempt(() -> load(root, request, planning, observer))))
        .filter(loaded -> diagnostics.errorCount() == 0);
  }

  private static LoadedPipeline load(
      Node root, LoadRequest request, PlanningContext planning, CodeObserver observer) {
    Set<String> unset = new HashSet<>();
    Node.Scalar start = new Node.Scalar("the file", Node.Style.PLAIN, request.file().span(0, 0));
    Map<String, String> parameters = new LinkedHashMap<>();
    Setting whole =
        new Setting(
            start,
            root,
            new LoadContext(
                planning.diagnostics(),
                request.folder(),
                request.codeFolder(),
                new Parameters(parameters, request.parameters().keySet(), unset),
                observer));
    if (!whole.isMapping() && !root.isNull()) {
      throw whole.keyMistake("a pipeline file holds keys with values", "start it with pipeline:");
    }
    Optional<Setting> inner =
        whole.entries().stream()
            .filter(entry -> Set.of("type", "transforms").contains(entry.name()))
            .findFirst();
    if (inner.isPresent()) {
      throw inner
          .get()
          .keyMistake(
              "'" + inner.get().name() + "' belongs under 'pipeline'",
              "write pipeline: above the steps, and indent them below it");
    }
    Section top = whole.section("a pipeline file", KEYS);
    parameters.putAll(parameters(top, request.parameters(), top.get(PARAMETERS).orElse(whole)));
    top.entries(PARAMETERS).stream()
        .map(Setting::name)
        .filter(name -> !parameters.containsKey(name))
        .forEach(unset::add);
    PipelineFileOptions options =
        new PipelineFileOptions(
            ConfigException.attempt(() -> top.entries(OPTIONS)).orElse(List.of()));
    List<String> beamArguments = ConfigException.attempt(options::beamArguments).orElse(List.of());
    Settings settings =
        new Settings(
            options.zone(),
            options.locale(),
            Map.copyOf(whole.loading().parameters().values()),
            Map.copyOf(parameters),
            Path.of(request.folder()).toAbsolutePath().toString(),
            Path.of(request.codeFolder()).toAbsolutePath().toString(),
            request.dryRun(),
            options.onLoss());
    List<String> jars = jars(top, request);
    CompileEnvironment environment =
        CompileEnvironment.of(settings).withFiles().withLibrary(library(top, jars));
    PipelineSetup setup =
        new PipelineSetup(
            environment,
            new Schemas(top.entries(SCHEMAS), environment),
            planning,
            new GraphBuilder(),
            step -> TestKeys.mockedColumns(top.items(TESTS), step));
    StepLoader loader = new StepLoader(setup, stepTypes(top));
    try {
      Scope.load(top.require(PIPELINE), loader);
    } finally {
      loader.checkErrorOutputs();
    }
    return new LoadedPipeline(
        setup.graph().build(), settings, beamArguments, jars, top.items(TESTS));
  }

  private static Map<String, String> parameters(
      Section top, Map<String, String> given, Setting place) {
    List<Setting> declared = top.entries(PARAMETERS);
    List<String> names = declared.stream().map(Setting::name).toList();
    List<String> open = new ArrayList<>(names);
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        // A misspelled name gives one error, not a second for the parameter that it leaves unset.
        Suggestions.closest(name, names).ifPresent(open::remove);
        place
            .loading()
            .diagnostics()
            .error(
                place.key().span(),
                "-P sets '" + name + "', but the pipeline has no such parameter",
                names.isEmpty()
                    ? "declare it under 'parameters'"
                    : Suggestions.closestOrAll(name, names));
      }
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (Setting parameter : declared) {
      Optional.ofNullable(given.get(parameter.name()))
          .or(
              () ->
                  open.contains(parameter.name())
                      ? ConfigException.attempt(() -> defaultOf(parameter))
                      : Optional.empty())
          .ifPresent(value -> values.put(parameter.name(), value));
    }
    return values;
  }

  private static String defaultOf(Setting parameter) {
    if (parameter.node().isNull()) {
      throw parameter.keyMistake(
          "the parameter '" + parameter.name() + "' has no value",
          "set it with -P " + parameter.name() + "=VALUE, or give it a default");
    }
    if (!(parameter.node() instanceof Node.Scalar scalar)) {
      throw parameter.mistake(
          "a parameter's default is one value", "if it is text, put it in quotes");
    }
    return scalar.text();
  }

  private static List<String> jars(Section top, LoadRequest request) {
    List<String> jars = new ArrayList<>(request.classPath());
    // A job jar holds the classes of its libraries.
    for (Setting jar : request.unpacked().isPresent() ? List.<Setting>of() : top.items(LIBRARIES)) {
      if (!Files.exists(Path.of(jar.path().resolved()))) {
        throw jar.mistake(
            "there is no file " + jar.text(), "it was looked for at " + jar.path().resolved());
      }
      jars.add(jar.path().resolved());
    }
    return jars;
  }

  private static Library library(Section top, List<String> jars) {
    try {
      return UserLibraries.load(jars);
    } catch (IllegalArgumentException e) {
      throw libraryMistake(top, String.valueOf(e.getMessage()));
    }
  }

  private static StepTypes stepTypes(Section top) {
    try {
      return new StepTypes();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw libraryMistake(
          top, "cannot load a connector: " + (e.getCause() == null ? e : e + ": " + e.getCause()));
    }
  }

  private static ConfigException libraryMistake(Section top, String message) {
    return top.get(LIBRARIES).orElseGet(() -> top.require(PIPELINE)).keyMistake(message, "");
  }
}
