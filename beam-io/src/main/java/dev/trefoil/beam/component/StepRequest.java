package dev.trefoil.beam.component;

import dev.trefoil.beam.rows.RowTypes;
import dev.trefoil.lang.runtime.OnLoss;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.load.StepTypes;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.yaml.Node;
import dev.trefoil.pipeline.yaml.YamlReader;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.beam.sdk.schemas.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A step that a Java program describes, as the YAML that would describe it. Each value is a source
 * file of its own, which messages call by its key.
 *
 * @param schemas the declarations of the records inside the records of the config's schemas
 */
public record StepRequest(
    StepType type, Map<String, Node.Entry> config, List<Node.Entry> schemas, Settings settings) {

  public static StepRequest of(String name) {
    StepTypes types = new StepTypes();
    StepType type =
        types.find(name).filter(StepRequest::isOffered).orElseThrow(() -> notOffered(name, types));
    return new StepRequest(
        type,
        Map.of(),
        List.of(),
        Settings.DEFAULT.inFolder(Path.of("").toAbsolutePath().toString()).withOnLoss(OnLoss.WARN));
  }

  private static boolean isOffered(StepType type) {
    return type.inputs() != StepType.Inputs.NAMED && !type.has(StepType.Trait.PIPELINE_ONLY);
  }

  private static IllegalArgumentException notOffered(String name, StepTypes types) {
    List<String> offered =
        types.all().stream().filter(StepRequest::isOffered).map(StepType::name).toList();
    return new IllegalArgumentException(
        "no step '"
            + name
            + "' is offered as a transform; there are "
            + String.join(", ", offered)
            + (types.find(name).isPresent()
                ? ". To join, combine, window or query, use Beam's own transforms"
                : ". A connector adds its steps when its jar is on the class path"));
  }

  public StepRequest with(String key, Object value) {
    List<Node.Entry> declared = new ArrayList<>(schemas);
    return with(List.of(entry(key, nodeOf(key, value, declared))), declared);
  }

  public StepRequest withYaml(String text) {
    Diagnostics diagnostics = new Diagnostics();
    Optional<Node> root = YamlReader.read(new SourceFile("config", text), diagnostics);
    root.filter(node -> !(node instanceof Node.Mapping) && !node.isNull())
        .ifPresent(
            node -> diagnostics.error(node.span(), "a step's config holds keys with values"));
    return HostedJobs.valueOf(diagnostics.conclude(root::orElseThrow)) instanceof Node.Mapping keys
        ? with(keys.entries(), schemas)
        : this;
  }

  private StepRequest with(List<Node.Entry> entries, List<Node.Entry> declared) {
    Map<String, Node.Entry> all = new LinkedHashMap<>(config);
    entries.forEach(entry -> all.put(entry.key().text(), entry));
    return new StepRequest(type, all, declared, settings);
  }

  public StepRequest withParameters(Map<String, String> parameters) {
    return new StepRequest(type, config, schemas, settings.withParameters(Map.copyOf(parameters)));
  }

  public StepRequest withRegion(ZoneId zone, Locale locale) {
    return new StepRequest(
        type,
        config,
        schemas,
        new Settings(zone, locale, settings.parameters(), settings.folder())
            .withOnLoss(settings.onLoss()));
  }

  public StepRequest withOnLoss(String choice) {
    if (!OnLoss.words().contains(choice)) {
      throw new IllegalArgumentException(
          "on_loss is one of " + String.join(", ", OnLoss.words()) + ", not '" + choice + "'");
    }
    return new StepRequest(
        type,
        config,
        schemas,
        settings.withOnLoss(OnLoss.valueOf(choice.toUpperCase(Locale.ROOT))));
  }

  private static Node nodeOf(String key, @Nullable Object value, List<Node.Entry> declared) {
    Span place = text(key, key).span();
    if (value instanceof CharSequence || value instanceof Number || value instanceof Boolean) {
      return text(key, value.toString());
    }
    if (value instanceof Schema schema) {
      return fieldsOf(RowTypes.typeOf(key, schema), declared);
    }
    if (value instanceof List<?> list) {
      return new Node.Sequence(
          list.stream().map(item -> nodeOf(key, item, declared)).toList(), place);
    }
    if (value instanceof Map<?, ?> map) {
      return new Node.Mapping(
          map.entrySet().stream()
              .map(
                  each ->
                      entry(
                          String.valueOf(each.getKey()),
                          nodeOf(key + "." + each.getKey(), each.getValue(), declared)))
              .toList(),
          place);
    }
    throw new IllegalArgumentException(
        "'"
            + key
            + "' takes text, a number, a boolean, a Schema, a list or a map, but is given "
            + (value == null ? "null" : "a " + value.getClass().getName()));
  }

  private static Node fieldsOf(RecordType type, List<Node.Entry> declared) {
    List<Node.Entry> fields = new ArrayList<>();
    for (Field field : type.fields()) {
      Map<String, Object> keys =
          Map.of("type", spelling(field.type(), declared), "nullable", field.nullable());
      fields.add(entry(field.label(), nodeOf(field.label(), keys, declared)));
    }
    return new Node.Mapping(fields, text(type.name(), type.name()).span());
  }

  private static String spelling(Type type, List<Node.Entry> declared) {
    if (type instanceof RecordType record) {
      Node fields = fieldsOf(record, declared);
      String name = "Nested" + (declared.size() + 1);
      declared.add(entry(name, fields));
      return name;
    }
    if (type instanceof ListType list) {
      return "list[" + spelling(list.item(), declared) + "]";
    }
    return type instanceof MapType map
        ? "map[" + map.key() + ", " + spelling(map.value(), declared) + "]"
        : type.toString();
  }

  private static Node.Entry entry(String key, Node value) {
    return new Node.Entry(text("config", key), value);
  }

  /** Text that a plain scalar would make null of stands in quotes. */
  static Node.Scalar text(String source, String text) {
    Node.Scalar plain =
        new Node.Scalar(
            text, Node.Style.PLAIN, new SourceFile(source, text).span(0, text.length()));
    return plain.isNull()
        ? new Node.Scalar(
            text,
            Node.Style.SINGLE_QUOTED,
            new SourceFile(source, "'" + text + "'").span(0, text.length() + 2))
        : plain;
  }
}
