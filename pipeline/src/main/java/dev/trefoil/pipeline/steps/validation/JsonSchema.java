package dev.trefoil.pipeline.steps.validation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaException;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.path.NodePath;
import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.lang.compile.DeepStack;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A compiled JSON Schema. Only this class knows the validator, so no other step loads it. */
final class JsonSchema {
  private static final int MAX_PROBLEMS = 5;

  /**
   * The stack on which a schema is tried out. It is small, so that endless recursion fails quickly.
   */
  private static final long TRIAL_STACK_BYTES = 2 << 20;

  private static final SpecificationVersion DEFAULT_DRAFT = SpecificationVersion.DRAFT_2020_12;

  /** The drafts' own schemas, which the validator has in its jar. */
  private static final Pattern BUNDLED = Pattern.compile("https?://json-schema\\.org/draft[-/].*");

  /** A record is already in memory, so the parser's limits would protect nothing. */
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxStringLength(Integer.MAX_VALUE)
                          .maxNameLength(Integer.MAX_VALUE)
                          .maxNumberLength(Integer.MAX_VALUE)
                          .build())
                  .build())
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private final Schema schema;

  JsonSchema(String text) {
    try {
      schema = registry().getSchema(JSON.readTree(text));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
    schema.initializeValidators();
  }

  private static SchemaRegistry registry() {
    return SchemaRegistry.withDefaultDialect(
        DEFAULT_DRAFT,
        registry ->
            registry
                .schemaRegistryConfig(
                    SchemaRegistryConfig.builder()
                        .locale(Locale.ENGLISH)
                        .formatAssertionsEnabled(true)
                        .build())
                .schemaLoader(
                    loader ->
                        loader
                            .fetchRemoteResources(false)
                            .allow(iri -> BUNDLED.matcher(iri.toString()).matches())));
  }

  /** The JSON text of the schema that a pipeline file spells out, which is checked. */
  static String read(Setting setting) {
    for (Setting entry : setting.entries()) {
      if (entry.name().equals(VertexBuilder.ERROR_HANDLING.name())) {
        throw entry.keyMistake(
            "'error_handling' is no part of a JSON Schema",
            "put it beside '" + setting.name() + "'");
      }
    }
    JsonNode json = YamlAsJson.of(setting);
    checkAgainstDraft(setting, json);
    try {
      DeepStack.call(
          TRIAL_STACK_BYTES,
          () -> new JsonSchema(json.toString()).schema.validate(JSON.createObjectNode()));
    } catch (SchemaException | PatternSyntaxException e) {
      throw unusable(setting, e);
    } catch (StackOverflowError e) {
      throw setting.keyMistake(
          "this schema refers to itself without end",
          "let '$ref' stand under 'properties' or 'items'");
    }
    return json.toString();
  }

  private static void checkAgainstDraft(Setting setting, JsonNode json) {
    SpecificationVersion draft =
        !json.has("$schema")
            ? DEFAULT_DRAFT
            : SpecificationVersion.fromDialectId(json.get("$schema").asText())
                .orElseThrow(
                    () ->
                        child(setting, "$schema")
                            .mistake(
                                "this is no draft of JSON Schema that Trefoil knows",
                                "write "
                                    + DEFAULT_DRAFT.getDialectId()
                                    + ", or leave '$schema' out"));
    // One mistake fails every alternative around it; the deepest complaint is the one that names
    // it.
    Optional<Error> deepest =
        registry().getSchema(SchemaLocation.of(draft.getDialectId())).validate(json).stream()
            .max(Comparator.comparingInt(error -> error.getInstanceLocation().getNameCount()));
    if (deepest.isPresent()) {
      NodePath path = deepest.get().getInstanceLocation();
      Setting place = setting;
      for (int i = 0; i < path.getNameCount(); i++) {
        place =
            path.getElement(i) instanceof Integer index
                ? place.items().get(index)
                : child(place, path.getName(i));
      }
      throw place.mistake(
          "JSON Schema does not allow this value of '" + place.name() + "'",
          deepest.get().getMessage());
    }
  }

  private static Setting child(Setting parent, String name) {
    return parent.entries().stream()
        .filter(entry -> entry.name().equals(name))
        .findFirst()
        .orElse(parent);
  }

  private static ConfigException unusable(Setting setting, RuntimeException cause) {
    String reason = String.valueOf(cause.getMessage());
    return references(setting)
        .filter(reference -> reason.contains(reference.text().replaceFirst("^#|#.*", "")))
        .findFirst()
        .map(
            reference ->
                reference.mistake(
                    "this '$ref' leads to no part of the schema",
                    "nothing is fetched: put the part under '$defs', and write '#/$defs/NAME'"))
        .orElseGet(
            () ->
                setting.keyMistake(
                    "this JSON Schema cannot be used: " + reason.lines().findFirst().orElse(""),
                    ""));
  }

  private static Stream<Setting> references(Setting setting) {
    if (setting.isScalar()) {
      return setting.name().equals("$ref") && !setting.node().isNull()
          ? Stream.of(setting)
          : Stream.empty();
    }
    return (setting.isMapping() ? setting.entries() : setting.items())
        .stream().flatMap(JsonSchema::references);
  }

  /** Throws a {@link CtlError} that says how a JSON value fails the schema, if it does. */
  void check(byte[] text) throws IOException {
    JsonNode value = JSON.readTree(text);
    dropNulls(value);
    List<Error> errors;
    try {
      errors = schema.validate(value);
    } catch (StackOverflowError e) {
      throw new CtlError(
          "the schema refers to itself without end, or a pattern in it is too much for this record");
    } catch (SchemaException e) {
      throw new CtlError("the schema cannot be used: " + e.getMessage(), e);
    }
    if (!errors.isEmpty()) {
      throw new CtlError(
          "the record does not meet the schema: "
              + errors.stream()
                  .limit(MAX_PROBLEMS)
                  .map(JsonSchema::describe)
                  .collect(Collectors.joining("; "))
              + (errors.size() > MAX_PROBLEMS
                  ? "; and " + (errors.size() - MAX_PROBLEMS) + " more"
                  : ""));
    }
  }

  private static void dropNulls(JsonNode value) {
    if (value instanceof ObjectNode object) {
      object.properties().removeIf(property -> property.getValue().isNull());
    }
    value.forEach(JsonSchema::dropNulls);
  }

  private static String describe(Error error) {
    NodePath path = error.getInstanceLocation();
    if (path.getNameCount() == 0) {
      return error.getMessage();
    }
    JsonNode value = error.getInstanceNode();
    String shown =
        value == null || value.isContainerNode()
            ? ""
            : " (" + Display.quoted(value.isNumber() ? value.numberValue() : value.asText()) + ")";
    return IntStream.range(0, path.getNameCount())
            .mapToObj(path::getName)
            .collect(Collectors.joining("."))
        + shown
        + ": "
        + error.getMessage();
  }
}
