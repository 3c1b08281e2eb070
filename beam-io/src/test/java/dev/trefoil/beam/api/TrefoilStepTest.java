package dev.trefoil.beam.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.api.CtlException;
import dev.trefoil.lang.api.Problem;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.RowCoder;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.windowing.FixedWindows;
import org.apache.beam.sdk.transforms.windowing.GlobalWindows;
import org.apache.beam.sdk.transforms.windowing.SlidingWindows;
import org.apache.beam.sdk.transforms.windowing.Window;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionRowTuple;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.sdk.values.TimestampedValue;
import org.joda.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrefoilStepTest {
  private static final Schema SALE =
      Schema.builder()
          .addStringField("Shop Name")
          .addInt32Field("n")
          .addDecimalField("price")
          .build();
  private static final String COUNTER =
      "integer seen = 0; function integer transform() { seen++; $out.0.* = $in.0.*; $out.0.n = seen; return ALL; }";

  private final Pipeline pipeline = Pipeline.create();

  @TempDir Path folder;

  private static TimestampedValue<Row> sale(String shop, int n, String price, long time) {
    return TimestampedValue.of(
        Row.withSchema(SALE).addValues(shop, n, new BigDecimal(price)).build(),
        org.joda.time.Instant.ofEpochMilli(time));
  }

  private PCollection<Row> sales() {
    return pipeline.apply(
        Create.timestamped(
                sale("a", 2, "1.50", 1),
                sale("b", 0, "7", 2),
                sale("a", 1, "0.25", 3),
                sale("a", 4, "2.00", 12))
            .withCoder(RowCoder.of(SALE)));
  }

  private PCollection<Row> windowedSales() {
    return sales().apply(Window.into(FixedWindows.of(Duration.millis(10))));
  }

  private Collection<String> run(PCollectionRowTuple outputs) {
    Collection<String> seen = Seen.in(outputs.get(TrefoilStep.OUTPUT));
    pipeline.run().waitUntilFinish();
    return seen;
  }

  @Test
  void aStepWithoutNeedOfAWholePipelineIsOffered() {
    PCollection<Row> bad =
        pipeline
            .apply(TrefoilStep.of("Create").withYaml("elements: [{n: 0}, {n: 2}]"))
            .get(TrefoilStep.OUTPUT)
            .apply(
                TrefoilStep.of("Filter")
                    .withYaml("{keep: 4 / n == 2, error_handling: {output: bad}}"))
            .get("bad");

    assertThat(run(bad.apply(TrefoilStep.of("StripErrorMetadata"))))
        .singleElement()
        .asString()
        .contains("0")
        .doesNotContain("zero");
  }

  @Test
  void aQueueOfOneMachineIsRefusedWhenTheStepIsApplied() {
    TrefoilStep step =
        TrefoilStep.of("ReadFromQueue")
            .with("queue", folder.resolve("jobs").toString())
            .withYaml("schema: {n: long}");

    assertThatThrownBy(() -> pipeline.apply(step))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("as a transform");
  }

  @Test
  void aLossCanBeABadRecord() {
    TrefoilStep step =
        TrefoilStep.of("Filter")
            .with("keep", "n * 1000000000 != 1")
            .with("error_handling", Map.of("output", "bad"))
            .withOnLoss("reject")
            .withRegion(ZoneOffset.UTC, Locale.US);
    PCollectionRowTuple result = sales().apply(step);
    Collection<String> bad = Seen.in(result.get("bad"));

    assertThat(run(result)).hasSize(3);
    assertThat(bad).singleElement().asString().contains("integer overflow: 4 * 1000000000");
  }

  @Test
  void aMapHasItsOutputsAndItsBadRecordsInTheirWindows() {
    Schema inner = Schema.builder().addNullableDecimalField("each").build();
    Schema split =
        Schema.builder()
            .addStringField("Shop Name")
            .addNullableField("share", Schema.FieldType.row(inner))
            .build();
    Map<String, Object> outputs = new LinkedHashMap<>();
    outputs.put("split", split);
    outputs.put("many", SALE);
    PCollectionRowTuple result =
        windowedSales()
            .apply(
                TrefoilStep.of("Map")
                    .with("outputs", outputs)
                    .with("error_handling", Map.of("output", "bad"))
                    .withParameters(Map.of("limit", "3"))
                    .with(
                        "code",
                        """
                    function integer transform() {
                      if ($in.0.n > ${limit}) { $out.1.* = $in.0.*; return 1; }
                      Nested1 share;
                      share.each = $in.0.price / $in.0.n;
                      $out.0.Shop_Name = $in.0.Shop_Name;
                      $out.0.share = share;
                      return 0;
                    }
                    """));
    Collection<String> shares = Seen.in(result.get("split"));
    Collection<String> many = Seen.in(result.get("many"));
    Collection<String> bad = Seen.in(result.get("bad"));
    pipeline.run().waitUntilFinish();

    assertThat(result.get("split").getSchema().equivalent(split)).isTrue();
    assertThat(shares)
        .containsExactlyInAnyOrder("[a, [0.75]] at 1 from 0", "[a, [0.25]] at 3 from 0");
    assertThat(many).containsExactly("[a, 4, 2.00] at 12 from 10");
    assertThat(bad)
        .singleElement()
        .asString()
        .startsWith("[[b, 0, 7], ")
        .contains("zero")
        .endsWith("Map, null] at 2 from 0");
  }

  @Test
  void expressionsAndNormalizeWorkInSlidingWindows() {
    PCollection<Row> totals =
        sales()
            .apply(Window.into(SlidingWindows.of(Duration.millis(20)).every(Duration.millis(10))))
            .apply(TrefoilStep.of("Filter").with("keep", "n == 2"))
            .get(TrefoilStep.OUTPUT)
            .apply(TrefoilStep.of("MapToFields").withYaml("fields: {n: n, total: n * price}"))
            .get(TrefoilStep.OUTPUT);

    assertThat(
            run(
                totals.apply(
                    TrefoilStep.of("Normalize")
                        .with(
                            "code",
                            "function integer count() { return $in.0.n; } function integer transform(integer i) { $out.0.* = $in.0.*; $out.0.n = i; return OK; }"))))
        .containsExactlyInAnyOrder(
            "[0, 3.00] at 1 from -10",
            "[1, 3.00] at 1 from -10",
            "[0, 3.00] at 1 from 0",
            "[1, 3.00] at 1 from 0");
  }

  @Test
  void groupsAreByKeyAndWindow() {
    PCollection<Row> sales = windowedSales();
    Collection<String> counts =
        Seen.in(
            sales
                .apply(
                    TrefoilStep.of("Rollup")
                        .withYaml(
                            """
                key: Shop Name
                accumulator: {n: integer}
                output: {n: integer}
                code: |
                  function void initGroup(Accumulator a) { a.n = 0; }
                  function boolean updateGroup(Accumulator a) { a.n++; return false; }
                  function boolean finishGroup(Accumulator a) { return true; }
                  function integer updateTransform(integer i, Accumulator a) { return SKIP; }
                  function integer transform(integer i, Accumulator a) { $out.0.n = a.n; return i == 0 ? ALL : SKIP; }
                """))
                .get(TrefoilStep.OUTPUT));
    Collection<String> sums =
        run(
            sales.apply(
                TrefoilStep.of("Denormalize")
                    .with("key", List.of("Shop_Name"))
                    .with(
                        "code",
                        """
            decimal sum = 0;
            function integer append() { sum += $in.0.price; return OK; }
            function integer transform() { $out.0.Shop_Name = $in.0.Shop_Name; $out.0.n = 0; $out.0.price = sum; return OK; }
            function void clean() { sum = 0; }
            """)));

    assertThat(counts)
        .containsExactlyInAnyOrder("[2] at 9 from 0", "[1] at 9 from 0", "[1] at 19 from 10");
    assertThat(sums)
        .containsExactlyInAnyOrder(
            "[a, 0, 1.75] at 9 from 0", "[b, 0, 7] at 9 from 0", "[a, 0, 2.00] at 19 from 10");
  }

  @Test
  void stateIsRefusedUnlessItIsPerKey() {
    PCollection<Row> sales = sales();
    TrefoilStep counter = TrefoilStep.of("Map").with("code", COUNTER);
    PCollection<Row> elsewhere = Pipeline.create().apply(Create.empty(SALE));

    assertThatThrownBy(() -> elsewhere.apply(counter))
        .isInstanceOf(CtlException.class)
        .hasMessageContainingAll("carries state", "code:1:", "per_key");
    assertThat(run(sales.apply(counter.with("state", "per_key").with("key", "Shop Name"))))
        .map(row -> row.substring(0, 5))
        .containsExactlyInAnyOrder("[a, 1", "[a, 2", "[a, 3", "[b, 1");
  }

  @Test
  void lookupsAreTheOtherCollectionsOfATuple() {
    Schema shop = Schema.builder().addStringField("code").addStringField("town").build();
    PCollection<Row> shops =
        pipeline.apply(
            "Shops",
            Create.of(Row.withSchema(shop).addValues("b", "Brno").build()).withRowSchema(shop));

    assertThat(
            run(
                PCollectionRowTuple.of(TrefoilStep.INPUT, windowedSales(), "shops", shops)
                    .apply(
                        TrefoilStep.of("Map")
                            .withYaml(
                                "{output: {town: string}, lookups: {Shops: {input: shops, key: code}}}")
                            .with(
                                "code",
                                "function integer transform() { if (lookup(Shops).count($in.0.Shop_Name) == 0) { return SKIP; } $out.0.town = lookup(Shops).get($in.0.Shop_Name).town; return ALL; }"))))
        .containsExactly("[Brno] at 2 from 0");
  }

  @Test
  void mistakesAreThrownWhenTheStepIsApplied() {
    PCollection<Row> sales = sales();

    assertThatThrownBy(
            () ->
                sales.apply(
                    TrefoilStep.of("Map")
                        .with(
                            "code",
                            "function integer transform() {\n  $out.0.n = $in.0.prise;\n  return ALL;\n}")))
        .isInstanceOfSatisfying(
            CtlException.class,
            e ->
                assertThat(e.problems())
                    .map(Problem::source, Problem::line)
                    .containsExactly(org.assertj.core.groups.Tuple.tuple("code", 2)))
        .hasMessageContaining("did you mean 'price'?");
    assertThatThrownBy(
            () -> sales.apply(TrefoilStep.of("Filter").with("keep", true).with("kep", 1)))
        .hasMessageContaining("Filter has no key 'kep'");
    assertThatThrownBy(
            () ->
                sales.apply(
                    TrefoilStep.of("Filter")
                        .withYaml("{keep: n > 1, error_handling: {output: bad, threshold: 0.1}}")))
        .hasMessageContaining("no 'threshold'");
    assertThatThrownBy(
            () ->
                sales.apply(
                    TrefoilStep.of("MapToFields").with("fields", Map.of("v", "parseJson('1')"))))
        .hasMessageContaining("field 'v' holds a variant");
    assertThatThrownBy(() -> pipeline.apply(TrefoilStep.of("Filter")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("needs an input");
    assertThatThrownBy(() -> TrefoilStep.of("Sort"))
        .hasMessageContaining("use Beam's own transforms");
    assertThatThrownBy(() -> TrefoilStep.of("Map").with("code", folder))
        .hasMessageContaining("'code' takes text");
    assertThatThrownBy(() -> TrefoilStep.of("Map").withYaml("code: ["))
        .isInstanceOf(CtlException.class);
  }

  @Test
  void aBadRecordWithoutAnOutputFailsTheJob() {
    assertThatThrownBy(() -> run(sales().apply(TrefoilStep.of("Filter").with("keep", "1 / n > 0"))))
        .hasMessageContainingAll("in Filter", "zero", "Shop_Name: \"b\"");
  }

  @Test
  void readersAndWritersAreTransforms() throws IOException {
    Path in =
        Files.writeString(
            folder.resolve("in.csv"), "Shop Name;n;price\nb;1;2,50\nc;x;1\na;3;0,10\n");
    PCollectionRowTuple read =
        pipeline.apply(
            TrefoilStep.of("ReadFromCsv")
                .with("path", in.toString())
                .with("schema", SALE)
                .with("error_handling", Map.of("output", "bad")));
    Collection<String> bad = Seen.in(read.get("bad"));
    read.get(TrefoilStep.OUTPUT)
        .apply(Window.into(new GlobalWindows()))
        .apply(
            TrefoilStep.of("WriteToCsv").with("path", folder.resolve("out/sales.csv").toString()));
    pipeline.run().waitUntilFinish();

    assertThat(bad).singleElement().asString().contains("c;x;1", "in.csv:3");
    assertThat(folder.resolve("out/sales.csv"))
        .hasContent("Shop Name,n,price\na,3,0.10\nb,1,2.50\n");
    assertThat(folder.resolve("out").toFile().list()).containsExactly("sales.csv");
  }

  @Test
  void aWriterTakesTheRowsOfAllWindows() {
    windowedSales()
        .apply(
            TrefoilStep.of("WriteToJson").with("path", folder.resolve("sales.jsonl").toString()));
    pipeline.run().waitUntilFinish();

    assertThat(folder.resolve("sales.jsonl"))
        .content()
        .hasLineCount(4)
        .startsWith("{\"Shop Name\":\"a\",\"n\":1,\"price\":0.25}\n");
  }
}
