package dev.trefoil.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.follow.Follower;
import dev.trefoil.beam.job.Job;
import dev.trefoil.beam.run.Runner;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.storage.RunResources;
import dev.trefoil.testbroker.KafkaBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedBroker.class)
class QueueStepsOnKafkaTest {
  @TempDir Path folder;
  private String address;
  private Instant now = Instant.parse("2024-06-01T00:00:00Z");

  @BeforeEach
  void findTheBroker(KafkaBroker broker) {
    address = broker.address();
  }

  private void createTopic(String topic) throws Exception {
    new TestTopic(address, topic).create(2, Map.of());
  }

  private void send(String topic, int partition, List<String> messages) throws Exception {
    new TestTopic(address, topic).send(partition, messages.toArray(String[]::new));
  }

  private List<String> waiting(String topic) throws IOException {
    try (MessageQueue queue = Queues.open("kafka://" + address + "/" + topic, "")) {
      return queue.peek(10_000).stream().map(message -> new String(message.body(), UTF_8)).toList();
    }
  }

  private Checked<Job.Prepared> prepare(Job job, String yaml) {
    return job.prepare(
        new LoadRequest(
            new SourceFile("pipeline.yaml", yaml.replace("BROKER", address)),
            folder.toString(),
            Map.of(),
            List.of()));
  }

  @Test
  void messagesPassFromTopicToTopic() throws Exception {
    createTopic("passing");
    send("passing", 1, List.of("{\"n\":1}", "oops", "{\"n\":2}"));

    try (Job job = new Job(folder.toString(), SizeLimits.standard())) {
      Plan plan =
          prepare(
                  job,
                  """
          pipeline:
            transforms:
              - {name: Read, type: ReadFromQueue, config: {queue: "kafka://BROKER/passing", error_handling: {output: bad}}}
              - {type: WriteToQueue, input: Read, config: {queue: "kafka://BROKER/passed"}}
              - {type: WriteToJson, input: Read.bad, config: {path: bad.jsonl}}
          """)
              .value()
              .orElseThrow()
              .plan();
      assertThat(waiting("passing")).hasSize(3);
      assertThat(job.run(plan, new Runner(List.of()), new Progress()).failure()).isEmpty();
    }

    assertThat(waiting("passed")).containsExactly("{\"n\":1}", "{\"n\":2}");
    assertThat(Files.readString(folder.resolve("bad.jsonl")))
        .contains("oops", "passing, partition 1:1");
    assertThat(waiting("passing")).isEmpty();
  }

  /** Counts a topic's messages in windows of 1,000 s, into the topic NAME-counts. */
  private Follower follower(Job job, String topic) throws IOException {
    String yaml =
        """
        pipeline:
          transforms:
            - name: Read
              type: ReadFromQueue
              config: {queue: "kafka://BROKER/TOPIC", schema: {at: long}, follow: true, timestamp_field: at, max_delay: 10s}
            - {name: Window, type: WindowInto, input: Read, config: {windowing: {type: fixed, size: 1000s}}}
            - {name: Count, type: Combine, input: Window, config: {combine: {n: count}}}
            - {type: WriteToQueue, input: Count, config: {queue: "kafka://BROKER/TOPIC-counts"}}
        """;
    Plan plan = prepare(job, yaml.replace("TOPIC", topic)).value().orElseThrow().plan();
    RunResources claims = new RunResources(Workspace.create(folder.toString()));
    return new Follower(
        plan,
        new Follower.Services(
            new Runner(List.of()), claims, new Progress(), line -> {}, () -> now));
  }

  /** Starts a follower, lets time pass, and stops it. */
  private void follow(int seconds) throws IOException {
    try (Job job = new Job(folder.toString(), SizeLimits.standard());
        Follower follower = follower(job, "followed")) {
      follower.poll();
      now = now.plusSeconds(seconds);
      follower.poll();
    }
  }

  private static List<String> at(IntStream seconds) {
    return seconds.mapToObj(second -> "{\"at\":" + second + "}").toList();
  }

  @Test
  void aFollowerWaitsForEveryPartitionAndCountsNoRedeliveredMessage() throws Exception {
    createTopic("followed");
    send("followed", 0, at(IntStream.range(0, 1500)));
    // The group's offset cannot pass the open window's message, so the one after it comes again.
    send("followed", 1, at(IntStream.concat(IntStream.range(0, 1001), IntStream.of(999, 1499))));

    follow(1);
    assertThat(waiting("followed-counts")).containsExactly("{\"n\":2001}");
    assertThat(waiting("followed")).contains("{\"at\":999}");
    follow(1000);

    assertThat(waiting("followed-counts")).containsExactly("{\"n\":2001}", "{\"n\":502}");
    assertThat(waiting("followed")).isEmpty();
  }

  @Test
  void aWindowHasTheMessagesOfAPartitionThatWasJustAdded() throws Exception {
    TestTopic topic = new TestTopic(address, "growing").create(1, Map.of());
    send("growing", 0, at(IntStream.of(1, 2)));
    try (Job job = new Job(folder.toString(), SizeLimits.standard());
        Follower follower = follower(job, "growing")) {
      follower.poll();
      topic.growTo(2);
      send("growing", 1, at(IntStream.of(3, 4, 5)));
      send("growing", 0, at(IntStream.of(1500)));
      now = now.plusSeconds(2);
      follower.poll();
    }

    assertThat(waiting("growing-counts")).containsExactly("{\"n\":5}");
  }

  @Test
  void anIdleFollowerCommitsAgainButNotPastWhatItHolds() throws Exception {
    TestTopic topic = new TestTopic(address, "idle").create(2, Map.of());
    send("idle", 0, at(IntStream.of(1, 2)));
    try (Job job = new Job(folder.toString(), SizeLimits.standard());
        Follower follower = follower(job, "idle")) {
      follower.poll();
      topic.forgetOffsets("trefoil");
      now = now.plusSeconds(1);
      follower.poll();
      assertThat(topic.committed("trefoil")).isEmpty();

      now = now.plusSeconds(30);
      follower.poll();
      assertThat(topic.committed("trefoil")).isEqualTo(Map.of(0, 0L, 1, 0L));
    }
  }
}
