package dev.trefoil.expansion;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.beam.model.expansion.v1.ExpansionApi;
import org.apache.beam.model.expansion.v1.ExpansionServiceGrpc;
import org.apache.beam.model.pipeline.v1.ExternalTransforms;
import org.apache.beam.model.pipeline.v1.RunnerApi;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.RowCoder;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.schemas.SchemaTranslation;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.beam.sdk.util.construction.BeamUrns;
import org.apache.beam.sdk.util.construction.PTransformTranslation;
import org.apache.beam.sdk.util.construction.PipelineTranslation;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.vendor.grpc.v1p69p0.com.google.protobuf.ByteString;
import org.apache.beam.vendor.grpc.v1p69p0.io.grpc.ManagedChannel;
import org.apache.beam.vendor.grpc.v1p69p0.io.grpc.ManagedChannelBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Talks to the jar as Beam's Python SDK does. */
class ExpansionServiceTest {
  private static final String STEP = "beam:schematransform:dev.trefoil:step:v1";
  private static final String SOURCE = "beam:schematransform:dev.trefoil:source:v1";
  private static final Schema ORDER =
      Schema.builder().addInt64Field("count").addDecimalField("total").build();
  private static final Collection<String> SEEN = new ConcurrentLinkedQueue<>();

  private static Process service;
  private static ManagedChannel channel;
  private static ExpansionServiceGrpc.ExpansionServiceBlockingStub client;
  private static Map<String, ExpansionApi.SchemaTransformConfig> offered;

  private final Pipeline pipeline = Pipeline.create();

  @BeforeAll
  static void startTheService(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    String jar = System.getProperty("trefoil.bundle");
    service =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                jar,
                "0",
                "--filesToStage=" + jar)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Matcher address = Pattern.compile("listening on (127\\.0\\.0\\.1:\\d+)\\R").matcher("");
    for (int waited = 0; !address.reset(Files.readString(log)).find(); waited++) {
      assertThat(!service.waitFor(100, TimeUnit.MILLISECONDS) && waited < 1200)
          .as(Files.readString(log))
          .isTrue();
    }
    channel = ManagedChannelBuilder.forTarget(address.group(1)).usePlaintext().build();
    client = ExpansionServiceGrpc.newBlockingStub(channel);
    offered =
        client
            .discoverSchemaTransform(
                ExpansionApi.DiscoverSchemaTransformRequest.getDefaultInstance())
            .getSchemaTransformConfigsMap();
  }

  @AfterAll
  static void stopTheService() throws InterruptedException {
    service.destroyForcibly().waitFor();
    if (channel != null) {
      channel.shutdownNow();
    }
  }

  @BeforeEach
  void forgetEarlierRows() {
    SEEN.clear();
  }

  private static Row.FieldValueBuilder config(String identifier, String key, Object value) {
    return Row.withSchema(
            SchemaTranslation.schemaFromProto(offered.get(identifier).getConfigSchema()))
        .withFieldValue(key, value);
  }

  /** The transform's input, if it takes one, is the pipeline's last collection. */
  private ExpansionApi.ExpansionResponse expand(String identifier, Row config) throws IOException {
    RunnerApi.Pipeline graph = PipelineTranslation.toProto(pipeline);
    RunnerApi.PTransform.Builder transform =
        RunnerApi.PTransform.newBuilder()
            .setUniqueName("Trefoil")
            .setSpec(
                RunnerApi.FunctionSpec.newBuilder()
                    .setUrn(
                        BeamUrns.getUrn(ExternalTransforms.ExpansionMethods.Enum.SCHEMA_TRANSFORM))
                    .setPayload(
                        ExternalTransforms.SchemaTransformPayload.newBuilder()
                            .setIdentifier(identifier)
                            .setConfigurationSchema(
                                SchemaTranslation.schemaToProto(config.getSchema(), true))
                            .setConfigurationRow(
                                ByteString.copyFrom(
                                    CoderUtils.encodeToByteArray(
                                        RowCoder.of(config.getSchema()), config)))
                            .build()
                            .toByteString()));
    // The service gets the input alone, with an impulse in place of what makes it.
    RunnerApi.Components.Builder components =
        graph.getComponents().toBuilder().clearTransforms().clearPcollections();
    for (String root : graph.getRootTransformIdsList()) {
      String input =
          graph
              .getComponents()
              .getTransformsOrThrow(root)
              .getOutputsMap()
              .values()
              .iterator()
              .next();
      transform.putInputs("input", input);
      components
          .putPcollections(input, graph.getComponents().getPcollectionsOrThrow(input))
          .putTransforms(
              "Source",
              RunnerApi.PTransform.newBuilder()
                  .setUniqueName("Source")
                  .putOutputs("main", input)
                  .setSpec(
                      RunnerApi.FunctionSpec.newBuilder()
                          .setUrn(PTransformTranslation.IMPULSE_TRANSFORM_URN))
                  .build());
    }
    return client.expand(
        ExpansionApi.ExpansionRequest.newBuilder()
            .setNamespace("trefoil")
            .setComponents(components)
            .setTransform(transform)
            .build());
  }

  private PCollection<Row> orders() {
    return pipeline.apply(
        Create.of(
                Row.withSchema(ORDER).addValues(4L, new BigDecimal("10.00")).build(),
                Row.withSchema(ORDER).addValues(0L, new BigDecimal("1")).build())
            .withRowSchema(ORDER));
  }

  private void run(ExpansionApi.ExpansionResponse expansion, List<PCollection<Row>> inputs)
      throws IOException {
    assertThat(expansion.getError()).isEmpty();
    new Rebuilt(expansion, pipeline, inputs)
        .outputs()
        .forEach((tag, rows) -> rows.apply("Seen " + tag, ParDo.of(new Note(tag))));
    pipeline.run().waitUntilFinish();
  }

  private static final class Note extends DoFn<Object, Void> {
    private final String tag;

    Note(String tag) {
      this.tag = tag;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Row row = (Row) context.element();
      SEEN.add(tag + " " + row.getSchema().getFieldNames() + " " + row.getValue(1));
    }
  }

  @Test
  void itListsTheTransforms() {
    assertThat(offered.get(STEP).getInputPcollectionNamesList()).containsExactly("input");
    assertThat(offered.get(SOURCE).getInputPcollectionNamesList()).isEmpty();
    assertThat(
            SchemaTranslation.schemaFromProto(offered.get(STEP).getConfigSchema()).getFieldNames())
        .contains("code", "settings", "error_handling");
  }

  @Test
  void anExpandedMapGivesItsRowsAndItsBadRecords() throws IOException {
    PCollection<Row> orders = orders();
    Row config =
        config(
                STEP,
                "code",
                "function integer transform() { $out.0.name = '${who}'; $out.0.each = $in.0.total / $in.0.count; return ALL; }")
            .withFieldValue("settings", "output: {name: string, each: 'decimal(8,3)'}")
            .withFieldValue("parameters", Map.of("who", "x"))
            .withFieldValue("error_handling.output", "bad")
            .build();

    run(expand(STEP, config), List.of(orders));

    assertThat(SEEN)
        .hasSize(2)
        .contains("output [name, each] 2.500")
        .anyMatch(
            row -> row.startsWith("bad [element, msg, step, location] ") && row.contains("zero"));
  }

  @Test
  void anExpandedReaderGivesItsRows(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("in.csv"), "a;b\n1;007\n");

    run(
        expand(
            SOURCE,
            config(SOURCE, "type", "ReadFromCsv")
                .withFieldValue("settings", "path: ${file}")
                .withFieldValue("parameters", Map.of("file", file.toString()))
                .build()),
        List.of());

    assertThat(SEEN).containsExactly("output [a, b] 007");
  }

  @Test
  void aMistakeInTheCodeComesBackWithItsLine() throws IOException {
    orders();

    assertThat(
            expand(
                    STEP,
                    config(STEP, "code", "function integer transform() {\n  return $in.0.cuont;\n}")
                        .build())
                .getError())
        .contains("code:2:", "did you mean 'count'?");
  }
}
