package dev.trefoil.cli.assist;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.pipeline.load.PipelineFile;
import dev.trefoil.pipeline.load.Transform;
import dev.trefoil.pipeline.reference.NamedShapes;
import dev.trefoil.pipeline.schema.Schemas;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Completes and explains the keys and values of a pipeline file, by the loader's definitions. */
public final class YamlAssistant {
  private final List<StepType> types;
  private final Node root;
  private final int offset;
  private final List<Completion> completions = new ArrayList<>();
  private final List<String> explanations = new ArrayList<>();

  /** Looks at what stands at an offset. */
  public YamlAssistant(List<StepType> types, Node root, int offset) {
    this.types = types;
    this.root = root;
    this.offset = offset;
    visit(root, new Shape.Keys(PipelineFile.KEYS));
  }

  public List<Completion> completions() {
    return completions.stream().distinct().toList();
  }

  public Optional<String> explanation() {
    return explanations.stream().findFirst();
  }

  private void visit(Node node, Shape given) {
    if (!isAt(node)) {
      return;
    }
    if (node instanceof Node.Scalar) {
      value(given);
    }
    Shape shape = NamedShapes.definition(given);
    if (shape instanceof Shape.Either either) {
      visit(node, either.first());
      visit(node, either.second());
    } else if (node instanceof Node.Sequence list
        && (shape instanceof Shape.ListOf || shape == Shape.Simple.TRANSFORM)) {
      list.items()
          .forEach(item -> visit(item, shape instanceof Shape.ListOf of ? of.item() : shape));
    } else if (shape instanceof Shape.ListOf list) {
      visit(node, list.item());
    } else if (shape instanceof Shape.Named named) {
      entries(node).forEach(entry -> visit(entry.value(), named.value()));
    } else if (shape instanceof Shape.Keys keys) {
      keys(node, keys.keys());
    } else if (shape == Shape.Simple.TRANSFORM) {
      keys(node, keysOfTransform(node));
    }
  }

  private List<Key> keysOfTransform(Node node) {
    Optional<String> type = text(node, Transform.TYPE.name());
    if (type.isEmpty()) {
      return Stream.concat(Transform.STEP_KEYS.stream(), Transform.NESTING_KEYS.stream())
          .distinct()
          .toList();
    }
    return Transform.NESTING_TYPES.contains(type.get())
        ? Transform.NESTING_KEYS
        : named(type.get()).map(NamedShapes::keysOf).orElse(Transform.STEP_KEYS);
  }

  private void keys(Node node, List<Key> keys) {
    for (Node.Entry entry : entries(node)) {
      Optional<Key> known =
          keys.stream().filter(key -> key.name().equals(entry.key().text())).findFirst();
      if (isAt(entry.key())) {
        known.ifPresent(key -> explanations.add(key.description()));
        NamedShapes.supported(keys).stream()
            .filter(
                key ->
                    entries(node).stream()
                        .noneMatch(other -> other.key().text().equals(key.name())))
            .forEach(
                key ->
                    completions.add(
                        new Completion(key.name(), Completion.Kind.KEY, key.description())));
      } else if (known.isPresent() && isAt(entry.value())) {
        value(known.get(), entry.value());
      }
    }
  }

  private void value(Key key, Node value) {
    if (key.equals(Transform.TYPE) && value instanceof Node.Scalar type) {
      named(type.text()).ifPresent(found -> explanations.add(found.description()));
      types.forEach(
          each ->
              completions.add(
                  new Completion(each.name(), Completion.Kind.VALUE, each.description())));
      offer(Transform.NESTING_TYPES.stream());
    } else if (key.equals(Transform.INPUT)) {
      offer(
          root instanceof Node.Mapping
              ? child(root, "pipeline").stream().flatMap(this::references)
              : Stream.empty());
    } else if (key.name().equals("type")
        && Schemas.FIELD_KEYS.contains(key)
        && value instanceof Node.Scalar) {
      value(NamedShapes.FIELD);
    } else {
      visit(value, key.shape());
    }
  }

  private void value(Shape shape) {
    if (shape instanceof Shape.Choice choice) {
      offer(choice.words().stream());
    } else if (shape == Shape.Simple.FLAG) {
      offer(Stream.of("true", "false"));
    } else if (shape.equals(NamedShapes.FIELD)) {
      offer(Stream.of(Primitive.values()).map(Object::toString));
    }
    if (shape == Shape.Simple.SCHEMA || shape.equals(NamedShapes.FIELD)) {
      offer(
          child(root, "schemas").stream()
              .flatMap(schemas -> entries(schemas).stream())
              .map(entry -> entry.key().text()));
    }
  }

  /** What an input could call the steps in or below a node, but for the step at the offset. */
  private Stream<String> references(Node node) {
    if (node instanceof Node.Sequence list) {
      return list.items().stream().flatMap(this::references);
    }
    Optional<String> name =
        text(node, "name")
            .or(() -> text(node, "type").filter(type -> named(type).isPresent()))
            .filter(unused -> !isAt(node));
    Optional<String> errors =
        child(node, "config")
            .flatMap(config -> child(config, "error_handling"))
            .flatMap(handling -> text(handling, "output"));
    return Stream.concat(
        name.stream()
            .flatMap(
                step ->
                    Stream.concat(
                        Stream.of(step), errors.map(output -> step + "." + output).stream())),
        Stream.of("source", "transforms", "sink", "extra_transforms")
            .flatMap(key -> child(node, key).stream())
            .flatMap(this::references));
  }

  private void offer(Stream<String> words) {
    words.forEach(word -> completions.add(new Completion(word, Completion.Kind.VALUE, "")));
  }

  private Optional<StepType> named(String name) {
    return types.stream().filter(type -> type.name().equals(name)).findFirst();
  }

  private boolean isAt(Node node) {
    return node.span().start() <= offset && offset < node.span().end();
  }

  static List<Node.Entry> entries(Node node) {
    return node instanceof Node.Mapping mapping ? mapping.entries() : List.of();
  }

  static Optional<Node> child(Node node, String key) {
    return entries(node).stream()
        .filter(entry -> entry.key().text().equals(key))
        .map(Node.Entry::value)
        .findFirst();
  }

  private static Optional<String> text(Node node, String key) {
    return child(node, key)
        .filter(Node.Scalar.class::isInstance)
        .map(value -> ((Node.Scalar) value).text());
  }
}
