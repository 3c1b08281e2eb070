package dev.trefoil.pipeline.reference;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.pipeline.load.Extra;
import dev.trefoil.pipeline.load.PipelineFile;
import dev.trefoil.pipeline.load.StepTypes;
import dev.trefoil.pipeline.load.Transform;
import dev.trefoil.pipeline.steps.StepType;
import java.util.List;
import java.util.Map;

/** The JSON Schema of pipeline files. It is in draft 7, which editors know best. */
public final class PipelineSchema {
  private static final String PARAMETER = "\\$\\{\\w+\\}";

  private final List<StepType> types;

  private final Map<String, String> absent;

  private PipelineSchema(StepTypes known, List<Extra> extras) {
    this.types = known.all();
    this.absent = known.absent(extras);
  }

  /** A step of one of the extras that is not loaded may have any keys. */
  public static ObjectNode of(StepTypes types, List<Extra> extras) {
    return new PipelineSchema(types, extras).whole();
  }

  private ObjectNode whole() {
    ObjectNode root =
        object()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "Trefoil pipeline");
    root.setAll(keys(PipelineFile.KEYS));
    ObjectNode definitions = root.putObject("definitions");
    definitions.set("transform", listOr(reference("transform"), transform()));
    definitions.set("nesting", nesting());
    definitions.set("schema", shape(NamedShapes.definition(Shape.Simple.SCHEMA)));
    definitions.set("expression", shape(NamedShapes.definition(Shape.Simple.EXPRESSION)));
    types.forEach(
        type ->
            definitions.set(
                type.name(),
                keys(NamedShapes.keysOf(type)).put("description", type.description())));
    return root;
  }

  /** The value of {@code type} picks the definition, so that a mistake gets one message. */
  private ObjectNode transform() {
    ObjectNode transform = object().put("type", "object");
    ArrayNode kinds =
        transform
            .putObject("properties")
            .putObject("type")
            .put("description", Transform.TYPE.description())
            .putArray("anyOf");
    ArrayNode rules = transform.putArray("allOf");
    kinds.add(words(Transform.NESTING_TYPES)).add(textLike(PARAMETER));
    rules.add(rule(typeAmong(Transform.NESTING_TYPES), "nesting"));
    for (StepType type : types) {
      kinds.add(words(List.of(type.name())).put("description", type.description()));
      rules.add(
          rule(typeAmong(List.of(type.name())).setAll(requiring(Transform.TYPE)), type.name()));
    }
    absent.forEach(
        (name, module) ->
            kinds.add(
                words(List.of(name))
                    .put(
                        "description",
                        "For its keys, make this schema with TREFOIL_EXTRAS=" + module + ".")));
    return transform;
  }

  /** Without a type it is a composite, and any one of three keys can hold its steps. */
  private ObjectNode nesting() {
    ObjectNode nesting = keys(NamedShapes.nestingKeys());
    nesting
        .putArray("anyOf")
        .add(requiring(Transform.TRANSFORMS))
        .add(requiring(Transform.SOURCE))
        .add(requiring(Transform.SINK));
    return nesting;
  }

  private ObjectNode keys(List<Key> keys) {
    ObjectNode schema = object().put("type", "object").put("additionalProperties", false);
    ObjectNode properties = schema.putObject("properties");
    for (Key key : NamedShapes.supported(keys)) {
      ObjectNode value = shape(key.shape());
      ObjectNode property = properties.putObject(key.name()).put("description", key.description());
      if (key.required()) {
        schema.withArrayProperty("required").add(key.name());
        // Draft 7 ignores whatever stands beside a reference.
        property.putArray("allOf").add(value);
      } else {
        property.setAll(choose("null", object(), value));
      }
    }
    return schema;
  }

  private ObjectNode shape(Shape shape) {
    if (shape instanceof Shape.Choice choice) {
      return either(words(choice.words()), textLike(PARAMETER));
    } else if (shape instanceof Shape.ListOf list) {
      return listOr(shape(list.item()), shape(list.item()));
    } else if (shape instanceof Shape.Named named) {
      return object().put("type", "object").set("additionalProperties", shape(named.value()));
    } else if (shape instanceof Shape.Keys keys) {
      // A key with nothing after it holds no keys, which will do where none is required.
      return keys.keys().stream().anyMatch(Key::required)
          ? keys(keys.keys())
          : choose("null", object(), keys(keys.keys()));
    } else if (shape instanceof Shape.Either either) {
      return either(shape(either.first()), shape(either.second()));
    }
    return switch ((Shape.Simple) shape) {
      case TEXT, CODE -> scalar();
      case FLAG ->
          either(
              object().put("type", "boolean"),
              textLike("^([Tt]rue|TRUE|[Ff]alse|FALSE)$|" + PARAMETER));
      case WHOLE_NUMBER ->
          either(object().put("type", "integer"), textLike("^[-+]?\\d+$|" + PARAMETER));
      case NUMBER ->
          either(object().put("type", "number"), textLike("^\\d*\\.?\\d+$|" + PARAMETER));
      case TEXTS -> listOr(either(scalar(), object().put("type", "null")), scalar());
      case EXPRESSION -> reference("expression");
      case SCHEMA -> reference("schema");
      case TRANSFORM -> reference("transform");
      case ANYTHING, LACKING -> object();
    };
  }

  /** The loader reads any scalar as text, whatever YAML would make of it. */
  private static ObjectNode scalar() {
    ObjectNode schema = object();
    schema.putArray("type").add("string").add("number").add("boolean");
    return schema;
  }

  private static ObjectNode listOr(ObjectNode item, ObjectNode single) {
    return choose("array", object().set("items", item), single);
  }

  private static ObjectNode choose(String type, ObjectNode then, ObjectNode otherwise) {
    ObjectNode schema = object();
    schema.putObject("if").put("type", type);
    schema.set("then", then);
    return schema.set("else", otherwise);
  }

  private static ObjectNode rule(ObjectNode condition, String definition) {
    ObjectNode rule = object().set("if", condition);
    return rule.set("then", reference(definition));
  }

  private static ObjectNode typeAmong(List<String> names) {
    return object().set("properties", object().set(Transform.TYPE.name(), words(names)));
  }

  private static ObjectNode requiring(Key key) {
    ObjectNode schema = object();
    schema.putArray("required").add(key.name());
    return schema;
  }

  private static ObjectNode either(ObjectNode first, ObjectNode second) {
    ObjectNode schema = object();
    schema.putArray("anyOf").add(first).add(second);
    return schema;
  }

  private static ObjectNode words(List<String> words) {
    ObjectNode schema = object();
    words.forEach(schema.putArray("enum")::add);
    return schema;
  }

  private static ObjectNode textLike(String pattern) {
    return object().put("type", "string").put("pattern", pattern);
  }

  private static ObjectNode reference(String definition) {
    return object().put("$ref", "#/definitions/" + definition);
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
