package dev.trefoil.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.follow.Follower;
import dev.trefoil.beam.job.Job;
import dev.trefoil.beam.run.Runner;
import dev.trefoil.beam.steps.Bench;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.dryrun.Preview;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.storage.RunResources;
import dev.trefoil.testbroker.KafkaBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedBroker.class)
class KafkaStepsTest {
  private static final AtomicInteger TOPICS = new AtomicInteger();
  private static final String GROUP = "consumer_config: {group.id: TOPIC-readers}";
  private static final String TO_CSV = "{type: WriteToCsv, config: {path: out.csv}}";
  private static final String FAIL_AT_TWO = "{type: Filter, config: {keep: 1 / (n - 2) < 9}}";

  private final String topic = "steps-" + TOPICS.incrementAndGet();
  private String address;
  private Bench bench;

  @BeforeEach
  void findTheBroker(KafkaBroker broker, @TempDir Path folder) {
    address = broker.address();
    bench = new Bench(folder);
  }

  private String chain(String... steps) {
    return ("pipeline:\n  type: chain\n  transforms:\n    - "
            + String.join("\n    - ", steps)
            + "\n")
        .replace("TOPIC", topic)
        .replace("BROKER", address);
  }

  private static String read(String keys) {
    return "{type: ReadFromKafka, config: {topic: TOPIC, bootstrap_servers: 'BROKER', "
        + keys
        + "}}";
  }

  private static String write(String keys) {
    return "{type: WriteToKafka, config: {topic: TOPIC-out, bootstrap_servers: 'BROKER', "
        + keys
        + "}}";
  }

  private static String create(String elements) {
    return "{type: Create, config: {elements: " + elements + "}}";
  }

  private void createTopic(String name, int partitions, Map<String, String> config)
      throws Exception {
    new TestTopic(address, name).create(partitions, config);
  }

  private void send(int partition, String... messages) throws Exception {
    new TestTopic(address, topic).send(partition, messages);
  }

  private List<String> written() throws IOException {
    return new TestTopic(address, topic + "-out").messages();
  }

  @Test
  void messagesComeByPartitionAndOffsetAndBadOnesNameTheirPlace() throws Exception {
    createTopic(topic, 3, Map.of());
    send(2, "{\"n\": 1, \"price\": 1.50}", "{\"n\": \"x\"}");
    send(0, "{\"n\": 9, \"other\": 1}", null, "{\"n\": 3}", "ÿ");

    RunReport report =
        bench.succeed(
            chain(
                    read(
                        "format: JSON, schema: {n: integer, price: decimal}, error_handling: {output: bad}"),
                    TO_CSV)
                + "  extra_transforms: [{type: WriteToJson, input: ReadFromKafka.bad, config: {path: bad.jsonl}}]");

    assertThat(bench.rows("out.csv")).containsExactly("9,", "3,", "1,1.50");
    assertThat(bench.read("bad.jsonl").lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("the message is empty", topic + "/0:1"),
            line -> assertThat(line).contains("\\\\xFF", "not UTF-8", topic + "/0:3"),
            line -> assertThat(line).contains("field 'n'", topic + "/2:1"));
    assertThat(report.steps().get(0))
        .isEqualTo(new RunReport.Counts("ReadFromKafka", "ReadFromKafka", 6, 0, 3, 3));
  }

  @Test
  void aGroupMovesOnOnlyWhenTheRunSucceedsAndAFailedRunWritesNothing() throws Exception {
    send(0, "{\"n\": 1}", "{\"n\": 2}");
    String reader =
        read(
            "format: JSON, schema: '{\"type\": \"object\", \"properties\": {\"n\": {\"type\": \"integer\"}}}', "
                + GROUP);
    String copy = chain(reader, write("format: JSON"));

    assertThat(bench.run(chain(reader, FAIL_AT_TWO, write("format: JSON"))).failure().orElseThrow())
        .contains(topic + "/0:1");
    assertThat(written()).isEmpty();
    bench.succeed(copy);
    send(0, "{\"n\": 3}");
    bench.succeed(copy);
    RunReport nothingNew = bench.succeed(copy);

    assertThat(written()).containsExactly("{\"n\":1}", "{\"n\":2}", "{\"n\":3}");
    assertThat(nothingNew.steps().get(0).in()).isZero();
  }

  @Test
  void aRefusedMessageKeepsTheFilesAndTheOffsetsAsTheyWere() throws Exception {
    createTopic(topic + "-out", 1, Map.of("max.message.bytes", "500"));
    send(0, "x".repeat(1000));
    String reader = read("format: STRING, " + GROUP);

    RunReport report =
        bench.run(
            chain(reader, write("format: STRING"))
                + "  extra_transforms: [{type: WriteToCsv, input: ReadFromKafka, config: {path: out.csv}}]");

    assertThat(report.failure().orElseThrow())
        .startsWith(
            "cannot write kafka://" + address + "/" + topic + "-out: a message is too large");
    assertThat(bench.folder().resolve("out.csv")).doesNotExist();
    bench.succeed(chain(reader, TO_CSV));
    assertThat(bench.rows("out.csv")).containsExactly("x".repeat(1000));
  }

  @Test
  void recordsAreSentInInputOrderHoweverTheWorkIsCut() throws Exception {
    List<String> lines = IntStream.range(0, 3000).mapToObj(i -> "é " + i * 7919 % 3001).toList();
    new Bench(bench.folder(), new SizeLimits(2000, 2000, 0, 4000))
        .with("in.txt", String.join("\n", lines))
        .succeed(
            chain(
                "{type: ReadFromText, config: {path: in.txt}}",
                write("format: STRING, producer_config_updates: {linger.ms: 1}")));
    assertThat(written()).isEqualTo(lines);

    new Bench(bench.folder(), new SizeLimits(2000, 2000, 0, 4000))
        .succeed(chain(read("format: STRING").replace("TOPIC", "TOPIC-out"), TO_CSV));
    assertThat(bench.rows("out.csv")).isEqualTo(lines);
  }

  @Test
  void rawMessagesKeepTheirBytesAndAbortedOnesAreLeftOut() throws Exception {
    try (KafkaProducer<byte[], byte[]> producer =
        new TestTopic(address, topic).producer(Map.of("transactional.id", topic))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, "a\n\0é".getBytes(UTF_8))).get();
      producer.commitTransaction();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, new byte[1])).get();
      producer.abortTransaction();
    }

    bench.succeed(chain(read("format: RAW, max_read_time_seconds: 1"), write("format: RAW")));

    assertThat(written()).containsExactly("a\n\0é");
  }

  @Test
  void latestTakesOnlyWhatComesAfterTheFirstRun() throws Exception {
    send(0, "old");
    String pipeline =
        chain(read("format: STRING, auto_offset_reset_config: latest, " + GROUP), TO_CSV);
    bench.succeed(pipeline);
    assertThat(bench.rows("out.csv")).isEmpty();

    send(0, "new");
    bench.succeed(pipeline);
    assertThat(bench.rows("out.csv")).containsExactly("new");
  }

  @Test
  void aRunThatFollowsAQueueSendsAfterEachRound() throws Exception {
    send(0, "{\"n\": 1}", "{\"n\": 2}");
    String follow =
        "{type: ReadFromQueue, config: {queue: 'kafka://BROKER/TOPIC', schema: {n: long}, follow: true}}";
    Plan plan = bench.check(chain(follow, write("format: JSON"))).value().orElseThrow().plan();
    CountDownLatch stop = new CountDownLatch(1);
    try (RunResources claims = new RunResources(Workspace.create(bench.folder().toString()))) {
      Follower.Services means =
          new Follower.Services(
              new Runner(List.of()),
              claims,
              new Progress(),
              Console.STANDARD,
              java.time.InstantSource.system());
      CompletableFuture<RunReport> run =
          CompletableFuture.supplyAsync(() -> Follower.follow(plan, means, stop));
      for (int tries = 0; tries < 300 && !run.isDone() && written().isEmpty(); tries++) {
        Thread.sleep(200);
      }
      stop.countDown();

      assertThat(run.get().failure()).isEmpty();
      assertThat(written()).containsExactly("{\"n\":1}", "{\"n\":2}");
    }
  }

  @Test
  void slicesCrossPartitionsInOrderAndTheGroupMovesPastAllOfThem() throws Exception {
    createTopic(topic, 4, Map.of());
    send(3, "f", "g", "h", "i");
    send(0, "a", "b", "c", "d");
    send(2, "e");

    new Bench(bench.folder(), new SizeLimits(64, 64, 0, 4000))
        .succeed(chain(read("format: STRING, " + GROUP), TO_CSV));

    assertThat(String.join("", bench.rows("out.csv"))).isEqualTo("abcdefghi");
    assertThat(new TestTopic(address, topic).committed(topic + "-readers"))
        .isEqualTo(Map.of(0, 4L, 1, 0L, 2, 1L, 3, 4L));
  }

  @Test
  void aStepWithStateSeesTheWholeTopicInOrder() throws Exception {
    createTopic(topic, 2, Map.of());
    send(1, "c");
    send(0, "a", "b");
    bench.with(
        "all.ctl",
        "string all = ''; function integer transform() { all += $in.0.payload; $out.0.payload = all; return ALL; }");

    new Bench(bench.folder(), new SizeLimits(32, 32, 0, 4000))
        .succeed(
            chain(
                read("format: STRING, " + GROUP), "{type: Map, config: {file: all.ctl}}", TO_CSV));

    assertThat(bench.rows("out.csv")).containsExactly("a", "ab", "abc");
  }

  @Test
  void aPreviewShowsMessagesAndCommitsNothing() throws Exception {
    send(0, "a", "b", "c");
    String yaml = chain(read("format: STRING, max_read_time_seconds: 3600, " + GROUP), TO_CSV);

    try (Job job = new Job(bench.folder().toString(), SizeLimits.standard())) {
      LoadRequest request =
          new LoadRequest(new SourceFile("p.yaml", yaml), "", Map.of(), List.of());
      Preview preview =
          job.preview(request, new Preview.Wanted(100, 5, List.of())).value().orElseThrow();
      assertThat(preview.steps().get(0).outputs().get(0).count()).isEqualTo(3);
    }
    assertThat(new TestTopic(address, topic).committed(topic + "-readers")).isEmpty();
  }

  @Test
  void settingsOfKafkasClientsAreTakenAndMayComeFromAProvider() throws Exception {
    send(0, "a", "b");
    bench.with("client.properties", "group=" + topic + "-provided\nwait=60000\n");
    String file = "${file:" + bench.folder().resolve("client.properties");
    String provider =
        "config.providers: file, config.providers.file.class: org.apache.kafka.common.config.provider.FileConfigProvider, ";
    String yaml =
        chain(
            read(
                "format: STRING, consumer_config: {"
                    + provider
                    + ("group.id: '"
                        + file
                        + ":group}', request.timeout.ms: '"
                        + file
                        + ":wait}', ")
                    + "enable.auto.commit: false, bootstrap.servers: 'BROKER', value.deserializer: org.apache.kafka.common.serialization.StringDeserializer}"),
            write(
                "format: STRING, producer_config_updates: {"
                    + provider
                    + ("buffer.memory: '" + file + ":wait}', ")
                    + "request.timeout.ms: 60000, linger.ms: 3600000, retries: 0}"));

    assertThat(bench.check(yaml).render()).isEmpty();
    bench.succeed(yaml);

    assertThat(written()).containsExactly("a", "b");
    assertThat(new TestTopic(address, topic).committed(topic + "-provided"))
        .isEqualTo(Map.of(0, 2L));
  }

  @Test
  void aSettingThatKafkaWouldPassOverGetsAWarningUnlessAPlugInMayReadIt() throws IOException {
    String settings = "format: RAW, consumer_config: {audit.region: eu";
    assertThat(bench.check(chain(read(settings + "}"), TO_CSV)).render())
        .contains("warning: Kafka's client has no setting 'audit.region'")
        .doesNotContain("error");
    assertThat(
            bench
                .check(chain(read(settings + ", interceptor.classes: my.Audit}"), TO_CSV))
                .render())
        .isEmpty();
  }

  @Test
  void aTopicThatDoesNotExistIsAnError() throws Exception {
    assertThat(bench.run(chain(read("format: RAW"), TO_CSV)).failure())
        .contains("kafka://" + address + "/" + topic + ": there is no such topic");
  }

  @Test
  void bothStepsNameAClosedPortWithinThirtySeconds() throws Exception {
    address = KafkaBroker.closedAddress();
    Callable<String> reading =
        () -> bench.run(chain(read("format: RAW"), TO_CSV)).failure().orElseThrow();
    Callable<String> writing =
        () -> {
          try (Job job = new Job(bench.folder().toString(), SizeLimits.standard())) {
            return job.prepare(
                    new LoadRequest(
                        new SourceFile("p.yaml", chain(create("[a]"), write("format: STRING"))),
                        "",
                        Map.of(),
                        List.of()))
                .render();
          }
        };
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<String> message :
          threads.invokeAll(List.of(reading, writing), 30, TimeUnit.SECONDS)) {
        assertThat(message.get()).contains("the Kafka broker at " + address + " did not answer");
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "format: AVRO | does not support Beam YAML's format AVRO",
        "format: json | did you mean 'JSON'?",
        "format: JSON | needs the key 'schema'",
        "format: RAW, schema: {a: string} | takes no schema",
        "format: RAW, redistributed: true | does not support Beam YAML's 'redistributed'",
        "format: RAW, consumer_config: {group.di: a} | did you mean 'group.id'?",
        "format: RAW, consumer_config: {enable.auto.commit: true} | would lose the messages",
        "format: RAW, consumer_config: {value.deserializer: my.Avro} | 'format' decides it",
        "format: RAW, consumer_config: {bootstrap.servers: '127.0.0.1:1'} | not the brokers of",
        "format: RAW, consumer_config: {fetch.max.bytes: many} | Not a number",
        "format: JSON, schema: '{\"type\": \"object\", \"minProperties\": 1}' | has no key 'minProperties'"
      })
  void whatAReaderCannotDoIsReported(String keys, String message) throws IOException {
    assertThat(bench.check(chain(read(keys), TO_CSV)).render()).contains("error", message);
  }

  @Test
  void aWriterOfTextTakesOneField() throws IOException {
    assertThat(bench.check(chain(create("[{a: x, b: y}]"), write("format: STRING"))).render())
        .contains(
            "takes exactly one field, of type string, but the input has {a: string, b: string}");
  }
}
