package dev.trefoil.pipeline.load;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Connector;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.steps.SinkSteps;
import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.ctl.CtlSteps;
import dev.trefoil.pipeline.steps.groups.GroupSteps;
import dev.trefoil.pipeline.steps.records.RecordSteps;
import dev.trefoil.pipeline.steps.sources.SourceSteps;
import dev.trefoil.pipeline.steps.time.TimeSteps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The one list of step types: the built-in ones, and those of the connectors on the class path. */
public final class StepTypes {
  /** Beam YAML's steps that get a message of their own, as long as no connector has them. */
  private static final Pattern BEAM_YAML_STEPS =
      Pattern.compile(
          "(ReadFrom|WriteTo)(Avro|Parquet|BigQuery|BigTable|PubSub\\w*|Spanner|Iceberg\\w*|Jdbc|MySql|Postgres|Oracle|SqlServer|TFRecord|MongoDB)|PyTransform|MLTransform|RunInference|Enrichment|AnomalyDetection");

  private final Map<String, StepType> types = new LinkedHashMap<>();

  public StepTypes() {
    List<StepFamily> families =
        new ArrayList<>(
            List.of(new CtlSteps(), new RecordSteps(), new GroupSteps(), new TimeSteps()));

    ServiceLoader.load(StepFamily.class).forEach(families::add);
    // Each goes to the front, so they end up by name, whatever the order of the class path.
    ServiceLoader.load(Connector.class).stream()
        .map(ServiceLoader.Provider::get)
        .sorted(
            Comparator.comparing((Connector connector) -> connector.getClass().getName())
                .reversed())
        .forEach(
            connector ->
                families.addAll(
                    0, List.of(() -> SourceSteps.of(connector), () -> SinkSteps.of(connector))));
    families.forEach(family -> family.types().forEach(type -> types.put(type.name(), type)));
  }

  public Optional<StepType> find(String name) {
    return Optional.ofNullable(types.get(name));
  }

  public List<StepType> all() {
    return List.copyOf(types.values());
  }

  /** Whether a step's type has a trait. A composite's has none. */
  public boolean has(Step step, StepType.Trait trait) {
    return find(step.type()).filter(type -> type.has(trait)).isPresent();
  }

  /** The steps of these extras that are not on the class path, each with its extra's name. */
  public SortedMap<String, String> absent(List<Extra> extras) {
    SortedMap<String, String> absent = new TreeMap<>();
    extras.forEach(extra -> extra.steps().forEach(step -> absent.put(step, extra.name())));
    absent.keySet().removeAll(types.keySet());
    return absent;
  }

  boolean takesInput(String name) {
    StepType type = types.get(name);
    return type != null && type.inputs() != StepType.Inputs.NONE;
  }

  StepType named(Setting name) {
    return find(name.text()).orElseThrow(() -> unknown(name));
  }

  private ConfigException unknown(Setting name) {
    Map<String, String> absent = absent(Extra.installed());
    if (absent.containsKey(name.text())) {
      return name.mistake(
          name.text() + " is in an optional module that is not loaded",
          "set TREFOIL_EXTRAS=" + absent.get(name.text()));
    }
    if (BEAM_YAML_STEPS.matcher(name.text()).matches()) {
      return name.mistake(
          "Trefoil does not support Beam YAML's step " + name.text(),
          "docs/steps.md lists those that it has");
    }
    List<String> names =
        Stream.of(types.keySet(), absent.keySet(), Transform.NESTING_TYPES)
            .flatMap(Collection::stream)
            .toList();
    String hint = Suggestions.didYouMean(name.text(), names);
    return name.mistake(
        "there is no step type '" + name.text() + "'",
        hint.isEmpty() ? "the types are " + String.join(", ", names) : hint);
  }
}
