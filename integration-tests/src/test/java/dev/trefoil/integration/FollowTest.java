package dev.trefoil.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.trefoil.beam.follow.Follower;
import dev.trefoil.beam.job.Job;
import dev.trefoil.beam.run.Runner;
import dev.trefoil.cli.SourceOptions;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FollowTest {
  private static final Instant NINE = Instant.parse("2024-03-01T09:00:00Z");
  private static final String FIXED = "{type: fixed, size: 10s}";
  private static final String SLIDING = "{type: sliding, size: 10s, period: 5s}";
  private static final String SESSIONS = "{type: sessions, gap: 10s}";
  private static final String COUNTS =
      """
      pipeline:
        transforms:
          - name: Read
            type: ReadFromQueue
            config:
              queue: q
              schema: {at: date, key: string}
              follow: true
              timestamp_field: at
              max_delay: 2s
              error_handling: {output: bad}
          - {name: Window, type: WindowInto, input: Read, config: {windowing: WINDOWS}}
          - {name: Count, type: Combine, input: Window, config: {group_by: key, combine: {n: count}}}
          - {name: Counts, type: WriteToCsv, input: Count, config: {path: out/counts.csv, header: false}}
          - {name: Bad, type: WriteToCsv, input: Read.bad, config: {path: out/bad.csv, header: false}}
          - {name: All, type: WriteToJson, input: Read, config: {path: out/all.jsonl}}
      """;

  private final List<String> console = new ArrayList<>();
  private Instant now = Instant.parse("2024-06-01T00:00:00Z");
  private QueueFixture fixture;
  private Plan plan;
  private Follower follower;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    fixture = new QueueFixture(folder);
  }

  @AfterEach
  void stop() throws IOException {
    if (follower != null) {
      follower.close();
      follower = null;
    }
  }

  private void follow(String windows) throws IOException {
    start(COUNTS.replace("WINDOWS", windows));
  }

  private void start(String pipeline) throws IOException {
    try (Job job = new Job(fixture.folder().toString(), SizeLimits.standard())) {
      Checked<Job.Prepared> checked =
          job.prepare(new SourceOptions().pipeline(Path.of(fixture.pipeline(pipeline))));
      plan = checked.value().orElseThrow(() -> new AssertionError(checked.render())).plan();
    }
    restart();
  }

  /** Closing saves nothing, so it leaves what a kill does. */
  private void restart() throws IOException {
    stop();
    follower = newFollower();
  }

  private Follower newFollower() throws IOException {
    return new Follower(
        plan,
        new Follower.Services(
            new Runner(List.of()),
            new RunResources(Workspace.create(fixture.folder().toString())),
            new Progress(),
            console::add,
            () -> now));
  }

  @Test
  void aLossIsToldInTheFirstRoundThatHasIt() throws IOException {
    start(
        COUNTS
            .replace("WINDOWS", FIXED)
            .replace(
                "key: string}", "key: {type: string, check: length(value) + 2147483647 != 0}}"));
    arrive("a1", "a13");
    arrive("a25");

    assertThat(console).filteredOn(line -> line.contains("in Read: integer overflow")).hasSize(1);
    assertThat(console).filteredOn(line -> line.contains("overflow")).hasSize(1);
  }

  private static String event(String key, int second) {
    return "{\"at\":\"" + NINE.plusSeconds(second) + "\",\"key\":\"" + key + "\"}";
  }

  /** Pushes events such as "a12", and lets a second pass. */
  private void arrive(String... events) throws IOException {
    fixture.push(
        Stream.of(events)
            .map(event -> event(event.substring(0, 1), Integer.parseInt(event.substring(1))))
            .toList());
    pass(1);
  }

  private void pass(int seconds) throws IOException {
    now = now.plusSeconds(seconds);
    follower.poll();
  }

  /** Each file's lines, under its times without the day. */
  private Map<String, String> counts() throws IOException {
    Map<String, String> counts = new TreeMap<>();
    fixture
        .outputs("counts")
        .forEach(
            (name, lines) ->
                counts.put(
                    name.replaceAll("counts-|20240301T|Z|\\.csv", ""), String.join(" ", lines)));
    return counts;
  }

  private List<String> lines(String prefix) throws IOException {
    return fixture.outputs(prefix).values().stream().flatMap(List::stream).toList();
  }

  private List<String> leftInQueue() throws IOException {
    stop();
    return fixture.waiting("q");
  }

  @Test
  void aWindowIsWrittenWhenTheWatermarkPassesItsEnd() throws IOException {
    follow(FIXED);

    arrive("a1", "b3", "a11", "a9");
    assertThat(counts()).isEmpty();
    arrive("b12");

    assertThat(counts()).containsExactly(entry("090000", "a,2 b,1"));
    assertThat(console).contains("wrote out/counts-20240301T090000Z.csv");
    assertThat(leftInQueue()).containsExactly(event("a", 11), event("b", 12));
  }

  @Test
  void theWatermarkMovesWithTheClockWhileTheQueueIsIdle() throws IOException {
    follow(FIXED);
    arrive("a4");

    pass(7);
    assertThat(counts()).isEmpty();
    pass(1);

    assertThat(counts()).containsExactly(entry("090000", "a,1"));
    assertThat(leftInQueue()).isEmpty();
  }

  @Test
  void withoutATimestampFieldTheTimeIsThatOfThePush() throws IOException {
    fixture.push(event("a", 0), event("a", 500));
    now = Instant.now();
    start(
        COUNTS.replace("WINDOWS", "{type: sessions, gap: 1h}").replace("timestamp_field: at", ""));

    pass(1);
    assertThat(counts()).isEmpty();
    pass(3602);

    assertThat(counts().values()).containsExactly("a,2");
  }

  @Test
  void aLateRecordIsABadOneAlsoAfterARestart() throws IOException {
    follow(FIXED);
    arrive("a1", "a13", "b10");
    restart();
    arrive("c2");

    assertThat(counts()).containsExactly(entry("090000", "a,1"));
    assertThat(lines("bad")).hasSize(2).allMatch(line -> line.contains("the record is late"));
    assertThat(lines("bad").get(1)).contains("09:00:02Z").endsWith("Read,q:4");
    assertThat(leftInQueue()).containsExactly(event("a", 13));
  }

  @Test
  void withoutErrorHandlingALateRecordEndsTheRunAndStays() throws IOException {
    String strict =
        COUNTS.replace("WINDOWS", FIXED).replaceAll(".*(error_handling|Read\\.bad).*\n", "");
    start(strict);

    assertThatThrownBy(() -> arrive("a13", "a1")).hasMessageContaining("q:2: the record is late");
    assertThat(leftInQueue()).hasSize(2);
    start(strict.replace("2s", "20s"));
    arrive("a40");
    assertThat(counts()).containsExactly(entry("090000", "a,1"), entry("090010", "a,1"));
  }

  @Test
  void aTimeInTheFutureMakesNoOtherRecordLate() throws IOException {
    now = NINE;
    follow(FIXED);

    arrive("a900000", "b1");
    pass(12);

    assertThat(counts()).containsExactly(entry("090000", "b,1"));
    assertThat(leftInQueue()).containsExactly(event("a", 900_000));
  }

  @Test
  void aMessageStaysUntilItsLastSlidingWindowIsWritten() throws IOException {
    follow(SLIDING);
    arrive("a2", "a7", "a12");
    assertThat(leftInQueue()).containsExactly(event("a", 7), event("a", 12));

    restart();
    pass(1);
    pass(60);

    assertThat(counts())
        .containsExactly(
            entry("085955", "a,1"),
            entry("090000", "a,2"),
            entry("090005", "a,2"),
            entry("090010", "a,1"));
    assertThat(lines("all")).containsExactly(event("a", 2), event("a", 7), event("a", 12));
    assertThat(lines("bad")).isEmpty();
  }

  @Test
  void eachKeysSessionClosesByItself() throws IOException {
    follow(SESSIONS);
    arrive("a0", "b1", "a4", "b9", "b18");
    assertThat(counts()).containsExactly(entry("090000-090014", "a,2"));

    restart();
    pass(1);
    pass(60);

    assertThat(counts())
        .containsExactly(entry("090000-090014", "a,2"), entry("090001-090028", "b,3"));
    assertThat(leftInQueue()).isEmpty();
  }

  /** Leaves a round with one window written, and the other not. */
  private void cutRoundShort() throws IOException {
    follow(FIXED);
    Path obstacle =
        Files.createDirectories(
            fixture.folder().resolve("out/counts-20240301T090010Z.csv/in the way"));
    assertThatThrownBy(() -> arrive("a1", "a2", "a15", "b3", "a30"))
        .hasMessageContaining("cannot write");
    assertThat(counts()).containsExactly(entry("090000", "a,2"));
    Files.delete(obstacle);
    Files.delete(obstacle.getParent());
    stop();
  }

  @Test
  void aRoundThatWasCutShortIsDoneAgainWithTheSameMessages() throws IOException {
    cutRoundShort();

    restart();
    pass(30);

    assertThat(counts()).containsEntry("090000", "a,2").containsEntry("090010", "a,1");
    assertThat(lines("bad")).hasSize(1);
    assertThat(lines("all")).doesNotHaveDuplicates().contains(event("a", 1), event("a", 15));
  }

  @Test
  void aWrittenWindowIsKeptIfAnotherConsumerHasTakenItsMessages() throws IOException {
    cutRoundShort();
    try (MessageQueue other = fixture.open("q")) {
      other.take(1);
      other.acknowledgeAll();
    }

    restart();
    pass(1);

    assertThat(counts()).containsExactly(entry("090000", "a,2"), entry("090010", "a,1"));
    assertThat(console).anyMatch(line -> line.contains("are gone from q"));
  }

  @Test
  void messagesThatWereWrittenButNotAcknowledgedAreNotCountedAgain() throws IOException {
    fixture.push(event("a", 7), event("a", 13), event("b", 8), event("a", 2));
    Path queue = fixture.folder().resolve("q");
    byte[] unacknowledged = Files.readAllBytes(queue);
    follow(SLIDING);
    pass(1);
    stop();

    Files.write(queue, unacknowledged);
    restart();
    pass(1);
    pass(60);

    assertThat(counts())
        .containsExactly(entry("090000", "a,1"), entry("090005", "a,2"), entry("090010", "a,1"));
    assertThat(lines("bad")).hasSize(2);
    assertThat(leftInQueue()).isEmpty();
  }

  @Test
  void aNewQueueOfTheSameNameHasNewMessages() throws IOException {
    follow(FIXED);
    arrive("a1");
    pass(20);
    stop();
    Files.delete(fixture.folder().resolve("q"));

    restart();
    arrive("b31");
    pass(20);

    assertThat(counts()).containsExactly(entry("090000", "a,1"), entry("090030", "b,1"));
  }

  @Test
  void aSecondFollowerAndChangedWindowsAreRefused() throws IOException {
    follow(FIXED);
    arrive("a1", "a20");

    assertThatThrownBy(this::newFollower).hasMessageContaining("another run is following q");
    assertThatThrownBy(() -> follow("{type: fixed, size: 1h}"))
        .hasMessageContaining("the windows have changed");
  }

  @Test
  void withoutWindowsRecordsPassAtOnceAndLookupsAreReadAnew() throws IOException {
    Path names = Files.writeString(fixture.folder().resolve("names.csv"), "key,name\na,first\n");
    start(
        """
        pipeline:
          transforms:
            - {name: Read, type: ReadFromQueue, config: {queue: q, schema: {key: string}, follow: true}}
            - {name: Names, type: ReadFromCsv, config: {path: names.csv}}
            - name: Name
              type: Map
              input: Read
              config:
                lookups: {Names: {input: Names, key: [key]}}
                code: 'function integer transform() { $out.0.key = lookup(Names).get($in.0.key).name; return ALL; }'
            - {type: WriteToQueue, input: Name, config: {queue: next}}
        """);

    arrive("a5");
    Files.writeString(names, "key,name\na,the second\n");
    arrive("a0");

    assertThat(fixture.waiting("next"))
        .containsExactly("{\"key\":\"first\"}", "{\"key\":\"the second\"}");
    assertThat(leftInQueue()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {FIXED, SLIDING, SESSIONS, "{type: sliding, size: 3s, period: 7s, offset: 1s}"})
  void restartsAnywhereGiveTheWindowsOfABoundedRun(String windows) throws IOException {
    Random random = new Random(windows.hashCode());
    List<String> events = new ArrayList<>();
    for (int second = 2; events.size() < 60; second += random.nextInt(5)) {
      events.add(event("k" + random.nextInt(3), second - random.nextInt(3)));
    }
    follow(windows);
    for (int from = 0; from < events.size(); from += 10) {
      fixture.push(events.subList(from, from + 10));
      pass(1);
      if (random.nextBoolean()) {
        restart();
      }
    }
    pass(1);
    pass(60);
    assertThat(leftInQueue()).isEmpty();
    assertThat(lines("all")).containsExactlyInAnyOrderElementsOf(events);
    List<String> followed = lines("counts");

    fixture.push(events);
    String bounded =
        fixture.pipeline(COUNTS.replace("WINDOWS", windows).replace("follow: true", ""));
    assertThat(Trefoil.inProcess(List.of("run", bounded)).exitCode()).isZero();
    assertThat(followed).isNotEmpty().isEqualTo(fixture.outputs("counts").get("counts.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {type: Sort, input: Read, config: {by: key}} | needs all its records
      {type: Combine, input: Read, config: {combine: {n: count}}} | needs all its records
      {type: Distinct, input: Read} | needs all its records
      {type: Sort, input: Window, config: {by: key}} | has no key to form sessions by
      {type: Distinct, input: Count} | grouped by session only once
      {type: WindowInto, input: Count, config: {windowing: {type: global}}} | changes the windows
      {type: AssignTimestamps, input: Read, config: {timestamp: at}} | set 'timestamp_field'
      {type: Map, input: Window, config: {code: 'integer n; function integer transform() { n++; return SKIP; }'}} | no state lasts
      {type: ReadFromQueue, config: {queue: other, schema: {n: long}}} | reads a second queue
      """)
  void aStepThatNeedsAnEndIsRefusedAtItsLine(String step, String message) throws IOException {
    String pipeline =
        fixture.pipeline(COUNTS.replace("WINDOWS", SESSIONS) + "    - " + step + "\n");

    Outcome outcome = Trefoil.inProcess(List.of("check", pipeline));

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err()).contains(message, "pipeline.yaml:17:");
  }

  @Test
  void anotherRunnerIsRefused() throws IOException {
    String pipeline = fixture.pipeline(COUNTS.replace("WINDOWS", FIXED));

    Outcome outcome =
        Trefoil.inProcess(
            List.of("run", pipeline, "--runner=org.apache.beam.sdk.testing.CrashingRunner"));

    assertThat(outcome.exitCode()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err()).contains("only on the direct runner", "pipeline.yaml:4:");
  }

  @Test
  void aPreviewEndsAndConsumesNothing() throws IOException {
    fixture.push(event("shown", 1));

    Outcome outcome =
        Trefoil.inProcess(List.of("preview", fixture.pipeline(COUNTS.replace("WINDOWS", FIXED))));

    assertThat(outcome.out()).as(outcome.err()).contains("shown");
    assertThat(fixture.waiting("q")).hasSize(1);
    assertThat(fixture.folder().resolve("q-follow")).doesNotExist();
  }

  @Test
  void neitherCtrlCNorAKillLosesAMessage() throws Exception {
    String pipeline =
        fixture.pipeline(
            COUNTS
                .replace("WINDOWS", "{type: sliding, size: 2h, period: 1h}")
                .replace("2s", "10m"));
    // A process that is started in the background may ignore SIGINT, and then its children do too.
    String interrupt =
        new ProcessBuilder("sh", "-c", "kill -INT $$").start().waitFor() == 0 ? "TERM" : "INT";
    int hour = 0;
    for (String signal : List.of(interrupt, "KILL")) {
      fixture.push(
          event("a", 3600 * hour + 1800),
          event("a", 3600 * hour + 1801),
          event("b", 3600 * hour + 4500));
      Process process = fixture.start("run", pipeline);
      try {
        fixture.awaitLog(process, "wrote out/counts-20240301T0" + (8 + hour++));
        assertThat(
                new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                    .start()
                    .waitFor())
            .isZero();
        assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      } finally {
        process.destroyForcibly();
      }
      assertThat(fixture.log().contains("accepted"))
          .as("a summary")
          .isEqualTo(signal.equals(interrupt));
    }

    start(Files.readString(Path.of(pipeline)));
    pass(1);
    pass(4 * 3600);

    assertThat(counts())
        .containsExactly(
            entry("080000", "a,2"),
            entry("090000", "a,4 b,1"),
            entry("100000", "a,2 b,2"),
            entry("110000", "b,1"));
    assertThat(lines("all")).hasSize(6).doesNotHaveDuplicates();
    assertThat(leftInQueue()).isEmpty();
  }
}
