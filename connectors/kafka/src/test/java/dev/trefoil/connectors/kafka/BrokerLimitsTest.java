package dev.trefoil.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.steps.Bench;
import dev.trefoil.connectors.Script;
import dev.trefoil.testbroker.KafkaBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each way of writing a topic, under the limits that a broker can set. */
@ExtendWith(SharedBroker.class)
class BrokerLimitsTest {
  private static final AtomicInteger TOPICS = new AtomicInteger();
  private static final String PRODUCE = "producer_byte_rate";

  enum Way {
    SCRIPT,
    WRITE_TO_QUEUE,
    WRITE_TO_KAFKA
  }

  @TempDir Path folder;
  private String broker;

  @BeforeEach
  void findTheBroker(KafkaBroker shared) {
    broker = shared.address();
  }

  private TestTopic topic(Map<String, String> config) throws Exception {
    return new TestTopic(broker, "limits-" + TOPICS.incrementAndGet()).create(1, config);
  }

  private static List<String> lines(int count, int length) {
    return IntStream.range(0, count).mapToObj(i -> i + "x".repeat(length)).toList();
  }

  private Bench bench() throws IOException {
    return new Bench(Files.createTempDirectory(folder, "run"));
  }

  private static String chain(String first, String second) {
    return "pipeline: {type: chain, transforms: [" + first + ", " + second + "]}";
  }

  private String step(String type, TestTopic topic, String keys) {
    return "{type: %s, config: {bootstrap_servers: '%s', topic: %s, %s}}"
        .formatted(type, broker, topic.name(), keys);
  }

  /** Writes lines, and checks that the topic has each once, in order. */
  private TestTopic write(Way way, TestTopic topic, List<String> lines, String settings)
      throws IOException {
    Bench bench = bench().with("in.txt", String.join("\n", lines));
    String reader = "{type: ReadFromText, config: {path: in.txt}}";
    switch (way) {
      case SCRIPT ->
          Script.run(
              bench.folder(),
              "lines(file('in.txt')).map(l -> {'line' -> l}) --> queue('" + topic.queue() + "');");
      case WRITE_TO_QUEUE ->
          bench.succeed(
              chain(reader, "{type: WriteToQueue, config: {queue: '" + topic.queue() + "'}}"));
      case WRITE_TO_KAFKA ->
          bench.succeed(
              chain(
                  reader,
                  step(
                      "WriteToKafka",
                      topic,
                      "format: JSON, producer_config_updates: {" + settings + "}")));
    }
    assertThat(topic.messages())
        .isEqualTo(lines.stream().map(line -> "{\"line\":\"" + line + "\"}").toList());
    return topic;
  }

  @ParameterizedTest
  @EnumSource
  void aTopicWithASmallLimitGetsAllMessages(Way way) throws Exception {
    write(way, topic(Map.of("max.message.bytes", "5000")), lines(300, 1000), "");
  }

  @Test
  void aBatchSizeAboveTheTopicsLimitGivesWay() throws Exception {
    TestTopic topic = topic(Map.of("max.message.bytes", "100000"));
    write(Way.WRITE_TO_KAFKA, topic, lines(300, 1000), "batch.size: 500000, linger.ms: 500");
  }

  private TestTopic writeThroughAFullBuffer() throws Exception {
    String settings = "buffer.memory: 20000, max.block.ms: 1000, client.id: small-buffer";
    setQuota("small-buffer", PRODUCE, 8_000.0);
    return write(Way.WRITE_TO_KAFKA, topic(Map.of()), lines(160, 1000), settings);
  }

  /** A null client is any that has no quota of its own, and a null rate lifts the quota. */
  private void setQuota(@Nullable String client, String kind, @Nullable Double bytesPerSecond)
      throws Exception {
    ClientQuotaAlteration change =
        new ClientQuotaAlteration(
            new ClientQuotaEntity(Collections.singletonMap(ClientQuotaEntity.CLIENT_ID, client)),
            List.of(new ClientQuotaAlteration.Op(kind, bytesPerSecond)));
    new TestTopic(broker, "").administer(admin -> admin.alterClientQuotas(List.of(change)).all());
  }

  /** The broker's first pause is longer than the time after which it would count as dead. */
  private TestTopic writeWithALongPause() throws Exception {
    setQuota("slow-writer", PRODUCE, 9_000.0);
    return write(
        Way.WRITE_TO_KAFKA,
        topic(Map.of()),
        lines(300, 1000),
        "client.id: slow-writer, linger.ms: 1000");
  }

  private TestTopic readWithALongPause() throws Exception {
    List<String> lines = lines(1800, 1000);
    TestTopic topic = topic(Map.of());
    topic.send(0, lines.toArray(String[]::new));
    setQuota("slow-reader", "consumer_byte_rate", 100_000.0);
    String keys =
        "format: STRING, consumer_config: {client.id: slow-reader, default.api.timeout.ms: 6000}";
    Bench bench = bench();
    bench.succeed(
        chain(step("ReadFromKafka", topic, keys), "{type: WriteToCsv, config: {path: out.csv}}"));
    assertThat(bench.rows("out.csv")).isEqualTo(lines);
    return topic;
  }

  /** The runs go side by side, since each must outlast the timeout. */
  @Test
  void aQuotaSlowsARunButDoesNotEndIt() throws Exception {
    List<Callable<TestTopic>> runs = new ArrayList<>();
    List<String> thirtyMegabytes = lines(3000, 10_000);
    for (Way way : Way.values()) {
      runs.add(() -> write(way, topic(Map.of()), thirtyMegabytes, ""));
    }
    runs.add(this::writeWithALongPause);
    runs.add(this::writeThroughAFullBuffer);
    runs.add(this::readWithALongPause);
    ExecutorService threads = Executors.newCachedThreadPool();
    setQuota(null, PRODUCE, 1e6);
    try {
      for (Future<TestTopic> run : threads.invokeAll(runs)) {
        run.get();
      }
    } finally {
      threads.shutdownNow();
      setQuota(null, PRODUCE, null);
    }
  }
}
