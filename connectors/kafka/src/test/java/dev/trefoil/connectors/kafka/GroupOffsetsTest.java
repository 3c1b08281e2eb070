package dev.trefoil.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.beam.follow.Follower;
import dev.trefoil.beam.run.Runner;
import dev.trefoil.beam.steps.Bench;
import dev.trefoil.connectors.Script;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.storage.RunResources;
import dev.trefoil.testbroker.KafkaBroker;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Where each way of reading a topic starts, and what it leaves its group. */
@ExtendWith(SharedBroker.class)
class GroupOffsetsTest {
  private static final AtomicInteger TOPICS = new AtomicInteger();
  private static final String GROUP = "readers";

  enum Way {
    SCRIPT,
    READ_FROM_QUEUE,
    FOLLOW,
    READ_FROM_KAFKA
  }

  private final List<String> warnings = new ArrayList<>();
  private TestTopic topic;
  private Bench bench;

  @BeforeEach
  void createTheTopic(KafkaBroker broker, @TempDir Path folder) throws Exception {
    topic = new TestTopic(broker.address(), "offsets-" + TOPICS.incrementAndGet());
    topic.create(2, Map.of());
    bench = new Bench(folder);
  }

  private void send(int partition, int... numbers) throws Exception {
    topic.send(
        partition, IntStream.of(numbers).mapToObj(n -> "{\"n\":" + n + "}").toArray(String[]::new));
  }

  private String queue() {
    return topic.queue() + "?group=" + GROUP;
  }

  private static String toCsv(String type, String keys) {
    return "pipeline: {type: chain, transforms: [{type: %s, config: {schema: {n: long}, %s}}, {type: WriteToCsv, config: {path: out.csv}}]}"
        .formatted(type, keys);
  }

  private String fromKafka(String settings) {
    return toCsv(
        "ReadFromKafka",
        "bootstrap_servers: '%s', topic: %s, format: JSON, consumer_config: {group.id: %s, %s}"
            .formatted(topic.broker(), topic.name(), GROUP, settings));
  }

  /** The numbers that a run reads. */
  private List<String> read(Way way) throws IOException {
    return switch (way) {
      case SCRIPT -> script();
      case READ_FROM_QUEUE -> run(toCsv("ReadFromQueue", "queue: '" + queue() + "'"));
      case FOLLOW -> follow();
      case READ_FROM_KAFKA -> run(fromKafka(""));
    };
  }

  private boolean noteWarning(String line) {
    return line.startsWith("warning: ") && warnings.add(line);
  }

  private List<String> script() {
    String code = "drain(queue('" + queue() + "')).forEach(m -> { printErr(m['n']); });";
    return Script.eval(bench.folder(), code).lines().filter(line -> !noteWarning(line)).toList();
  }

  private List<String> run(String yaml) throws IOException {
    PrintStream standard = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      bench.succeed(yaml);
    } finally {
      System.setErr(standard);
    }
    printed.toString(UTF_8).lines().forEach(this::noteWarning);
    return bench.rows("out.csv");
  }

  private List<String> follow() throws IOException {
    Path folder = Files.createTempDirectory(bench.folder(), "follow");
    String yaml = toCsv("ReadFromQueue", "follow: true, queue: '" + queue() + "'");
    Plan plan = new Bench(folder).check(yaml).value().orElseThrow().plan();
    try (RunResources claims = new RunResources(Workspace.create(folder.toString()));
        Follower follower =
            new Follower(
                plan,
                new Follower.Services(
                    new Runner(List.of()),
                    claims,
                    new Progress(),
                    this::noteWarning,
                    InstantSource.fixed(java.time.Instant.now())))) {
      follower.poll();
    }
    List<String> rows = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".csv")).toList()) {
        Files.readString(file).lines().skip(1).forEach(rows::add);
      }
    }
    return rows;
  }

  @ParameterizedTest
  @EnumSource
  void quietPartitionsAreCommittedEvenByARunWithoutMessages(Way way) throws Exception {
    assertThat(read(way)).isEmpty();
    assertThat(topic.committed(GROUP)).isEqualTo(Map.of(0, 0L, 1, 0L));

    topic.forgetOffsets(GROUP);
    send(1, 7, 8);
    assertThat(read(way)).containsExactly("7", "8");
    assertThat(topic.committed(GROUP)).isEqualTo(Map.of(0, 0L, 1, 2L));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void offsetsThatTheTopicLacksAreReportedAndAllThatIsThereIsRead(Way way) throws Exception {
    send(0, 1, 2);
    topic.commit(GROUP, 0, 50);
    send(1, 10, 11, 12, 13, 14);
    topic.commit(GROUP, 1, 1);
    topic.deleteBefore(1, 4);

    assertThat(read(way)).containsExactlyInAnyOrder("1", "2", "14");

    assertThat(warnings)
        .satisfiesExactlyInAnyOrder(
            line ->
                assertThat(line)
                    .contains(topic.queue(), "offset 50 is past the end of partition 0 at 2"),
            line ->
                assertThat(line)
                    .contains(topic.queue(), "offsets 1 to 3 of partition 1 were deleted"));
    assertThat(topic.committed(GROUP)).isEqualTo(Map.of(0, 2L, 1, 5L));
  }

  @Test
  void aNewGroupHasMissedNothing() throws Exception {
    send(0, 1, 2, 3);
    topic.deleteBefore(0, 2);
    assertThat(read(Way.SCRIPT)).containsExactly("3");
    assertThat(warnings).isEmpty();
  }

  @Test
  void askingForTheSizeCommitsNothing() throws Exception {
    send(0, 1);
    String code = "variant about; about <<-- queue('" + queue() + "'); about['size']";
    assertThat(Script.eval(bench.folder(), code)).isEqualTo("1");
    assertThat(topic.committed(GROUP)).isEmpty();
  }

  @Test
  void latestSkipsNeitherANewPartitionNorATopicMadeAnew() throws Exception {
    send(0, 1);
    topic.commit(GROUP, 0, 50);
    send(1, 2);
    assertThat(run(fromKafka("auto.offset.reset: latest"))).containsExactly("1", "2");
  }

  @Test
  void withoutResetsAMissingOffsetIsAnError() throws Exception {
    topic.commit(GROUP, 0, 50);
    assertThat(bench.run(fromKafka("auto.offset.reset: none")).failure().orElseThrow())
        .contains("offset 50 is past the end", "auto.offset.reset is none");
    assertThat(topic.committed(GROUP)).isEqualTo(Map.of(0, 50L));
  }

  @Test
  void anOffsetInsideAnOpenTransactionIsNotPastTheEnd() throws Exception {
    send(0, 1);
    try (KafkaProducer<byte[], byte[]> producer =
        topic.producer(Map.of("transactional.id", topic.name()))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic.name(), 0, null, new byte[1])).get();
      topic.commit(GROUP, 0, 2);
      assertThat(read(Way.SCRIPT)).isEmpty();
      producer.abortTransaction();
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void messagesDeletedUnderAReaderAreReported() throws Exception {
    try (MessageQueue queue = Queues.open(queue(), "")) {
      queue.onWarning(warnings::add);
      assertThat(queue.take(1)).isEmpty();
      send(0, 1, 2, 3);
      topic.deleteBefore(0, 2);
      assertThat(queue.take(5)).singleElement().matches(message -> queue.number(message.id()) == 2);
    }
    assertThat(warnings).singleElement().asString().contains("offsets 0 to 1 of partition 0");
  }

  @Test
  void aTopicThatIsMadeAnewUnderAReaderIsAnError() throws Exception {
    send(0, 1, 2);
    try (MessageQueue queue = Queues.open(queue(), "")) {
      assertThat(queue.take(5)).hasSize(2);
      topic.delete();
      topic.create(2, Map.of());
      send(0, 3);
      assertThatThrownBy(() -> queue.take(5)).hasMessageContaining("partition 0 was cut short");
    }
  }
}
