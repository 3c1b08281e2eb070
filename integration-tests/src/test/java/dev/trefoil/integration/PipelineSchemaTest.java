package dev.trefoil.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.trefoil.pipeline.load.Extra;
import dev.trefoil.pipeline.load.StepTypes;
import dev.trefoil.pipeline.reference.PipelineSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

class PipelineSchemaTest {

  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);
  private static final String PRINTED = printed();
  private static final Schema SCHEMA = REGISTRY.getSchema(PRINTED);

  /** As the launcher prints it in a checkout that has built no extra. */
  private static String printed() {
    try (Stream<Path> folders = Files.walk(Trefoil.CHECKOUT, 2)) {
      List<Extra> extras = new ArrayList<>();
      for (Path module : folders.toList()) {
        Path index = module.resolve("src/main/extra/index");
        if (Files.exists(index)) {
          extras.add(Extra.parse(module.getFileName().toString(), Files.readString(index)));
        }
      }
      return PipelineSchema.of(new StepTypes(), extras).toPrettyString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void itIsAJsonSchemaThatDescribesEveryKey() {
    assertThat(
            REGISTRY
                .getSchema(SchemaLocation.of(SpecificationVersion.DRAFT_7.getDialectId()))
                .validate(PRINTED, InputFormat.JSON))
        .isEmpty();
    List<JsonNode> keys = new ArrayList<>();
    collectKeys(SCHEMA.getSchemaNode(), keys);
    assertThat(keys)
        .hasSizeGreaterThan(200)
        .allSatisfy(key -> assertThat(key.path("description").asText()).endsWith("."));
  }

  private static void collectKeys(JsonNode schema, List<JsonNode> keys) {
    if (schema.path("additionalProperties").isBoolean()) {
      schema.get("properties").forEach(keys::add);
    }
    schema.forEach(part -> collectKeys(part, keys));
  }

  @Test
  void everySampleValidates() throws IOException {
    List<Path> samples = new ArrayList<>();
    for (String folder :
        List.of("samples", "integration-tests/src/test/resources", "cli/src/main/dist")) {
      Folders.files(Trefoil.CHECKOUT.resolve(folder)).stream()
          .filter(
              file ->
                  file.toString().endsWith(".yaml")
                      && !Trefoil.CHECKOUT.relativize(file).toString().contains("target"))
          // The schema knows no step that a library adds.
          .filter(file -> !file.getParent().toString().matches(".*(own-format|cluster-job)"))
          .forEach(samples::add);
    }
    assertThat(samples)
        .hasSizeGreaterThan(25)
        .allSatisfy(file -> assertThat(problems(Files.readString(file))).as("%s", file).isEmpty());
  }

  @Test
  void everyShapeOfPipelineThatLoadsValidates() throws IOException {
    assertThat(CaseFile.read("loading").stream().filter(each -> each.expected().contains(" <- ")))
        .hasSizeGreaterThan(5)
        .allSatisfy(each -> assertThat(problems(each.given())).as(each.title()).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: ReadFromCsv, config: {path: [a, b], header: '${h}', skip_lines: '${n}', null_values: [null, 0]}}",
        "{type: Filter, config: {keep: true, error_handling: {output: bad, threshold: '${share}'}}}",
        "{type: Combine, config: {combine: {a: '${fn}', b: {value: a, fn: {type: sum}}}}}",
        "{type: Map, config: {code: x, output: {a: {type: {b: long}}}, sequences: {Ids: null}}}",
        "{type: WindowInto, windowing: {type: fixed, size: 60}}",
        "{type: Sql, config: {query: SELECT 1}}",
        "{type: '${writer}', config: {path: a}}"
      })
  void aRightStepValidates(String step) {
    assertThat(problems("pipeline: {transforms: [" + step + "]}")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: ReadFromCSV, config: {path: a}}",
        "{type: ReadFromCsv}",
        "{type: ReadFromCsv, path: a}",
        "{type: ReadFromCsv, config: {path: a, delimeter: x}}",
        "{type: ReadFromCsv, config: {path: a, header: perhaps}}",
        "{type: ReadFromCsv, config: {path: a, skip_lines: 1.5}}",
        "{type: ReadFromCsv, config: {path: a, schema: {id: {typ: long}}}}",
        "{type: Filter, config: {keep: x, language: python}}",
        "{type: Filter, config: {keep: {callable: x}}}",
        "{type: Filter, config: {keep: x, error_handling: {threshold: 0.1}}}",
        "{type: Distinct, windowing: {type: tumbling}}",
        "{type: chain}",
        "{type: chain, transforms: [{type: Sort, config: {}}]}",
        "{name: NoType, config: {path: a}}",
        "Distinct"
      })
  void aWrongStepDoesNot(String step) {
    assertThat(problems("pipeline: {transforms: [" + step + "]}")).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "schemas: {}",
        "{pipeline: [], providers: []}",
        "{pipeline: [], schemas: {A: [id]}}"
      })
  void aWrongFileDoesNot(String file) {
    assertThat(problems(file)).isNotEmpty();
  }

  private static List<?> problems(String yaml) {
    Object file =
        new Load(LoadSettings.builder().setSchema(new CoreSchema()).build()).loadFromString(yaml);
    return SCHEMA.validate(new ObjectMapper().<JsonNode>valueToTree(file));
  }
}
