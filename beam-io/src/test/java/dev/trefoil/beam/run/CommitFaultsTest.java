package dev.trefoil.beam.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.trefoil.beam.engine.EngineSupport;
import dev.trefoil.beam.engine.Placement;
import dev.trefoil.beam.job.Job;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunContext;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.beam.runners.direct.DirectOptions;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A commit with every kind of action meets a fault at each of its steps in turn. */
class CommitFaultsTest {
  private static final List<String> MESSAGES = List.of("{\"n\":1}", "{\"n\":2}", "{\"n\":3}");
  private static final int KILLED = 128 + 9;
  private static final String PIPELINE =
      """
      parameters: {day: null}
      pipeline:
        transforms:
        - {type: ReadFromQueue, name: Read, config: {queue: in, schema: {n: integer}}}
        - {type: WriteToJson, name: Shards, input: Read, config: {path: "out/${day}/shard.json", num_shards: 2}}
        - {type: WriteToJson, name: Whole, input: Read, config: {path: "out/whole-${day}.json"}}
        - {type: WriteToQueue, input: Read, config: {queue: queues/sent}}
        - type: Map
          input: Read
          config:
            code: |
              function integer transform() { $in.0 --> file("pushed/script-${day}.jsonl"); return SKIP; }
      """;

  @TempDir Path root;

  /** Fails the steps that the test picks by their numbers, which count from the first sync. */
  private static final class Fault implements WatchedFileSystem.StepListener {
    private final IntPredicate fails;
    private int steps;
    private volatile boolean struck;

    Fault(IntPredicate fails) {
      this.fails = fails;
    }

    @Override
    public synchronized void step(String what, String path) throws IOException {
      if ((steps > 0 || what.equals("prepare")) && fails.test(steps++)) {
        struck = true;
        throw new IOException("Input/output error");
      }
    }
  }

  @Test
  void afterADiskIsLostAtAnyStepOneMoreRunLeavesEachRecordOnceEverywhere() throws IOException {
    int unfinished = 0;
    for (int step = 0; ; step++) {
      Path folder = newCase(step);
      int first = step;
      Fault fault = new Fault(number -> number >= first);
      Closeable watch = WatchedFileSystem.watch(folder, fault);
      try (watch) {
        // Without its disk, the run may not even be able to clear up.
        assertThat(Optional.ofNullable(catchThrowable(() -> run(folder, "1"))).stream())
            .allMatch(IOException.class::isInstance);
      }
      if (!fault.struck) {
        break;
      }
      try (Stream<Path> files = Files.walk(folder)) {
        unfinished += files.anyMatch(file -> file.endsWith("commit")) ? 1 : 0;
      }
      assertThat(run(folder, "2").failure()).isEmpty();
      assertEachRecordOnce(folder);
    }
    assertThat(unfinished).isGreaterThan(8);
  }

  @Test
  void aPassingFaultAtAnyStepIsRetriedByTheEngine() throws IOException {
    int retried = 0;
    for (int step = 0; ; step++) {
      Path folder = newCase(step);
      int only = step;
      Fault fault = new Fault(number -> number == only);
      AtomicInteger retries = new AtomicInteger();
      assertThat(runRetrying(folder, fault, retries).failure()).isEmpty();
      assertEachRecordOnce(folder);
      retried += retries.get();
      if (!fault.struck) {
        break;
      }
    }
    assertThat(retried).isGreaterThan(30);
  }

  @Test
  void theNextRunFinishesTheCommitOfAKilledOneAndSaysSo() throws Exception {
    Path folder = newCase(0);
    Process stalled = launch(folder, "1", "whole-1.json");
    try {
      assertThat(stalled.inputReader(UTF_8).lines().filter("stalled"::equals).findFirst())
          .isPresent();
    } finally {
      stalled.destroyForcibly();
    }
    assertThat(stalled.waitFor()).isEqualTo(KILLED);
    assertThat(folder.resolve("out/1/shard-00000-of-00002.json")).exists();
    assertThat(folder.resolve("out/whole-1.json")).doesNotExist();
    // This frees what the dead run held.
    assertThat(messages(folder, "in")).isEqualTo(MESSAGES);

    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream standard = System.err;
    System.setErr(new PrintStream(said, true, UTF_8));
    try {
      assertThat(run(folder, "2").failure()).isEmpty();
    } finally {
      System.setErr(standard);
    }
    assertThat(said.toString(UTF_8))
        .contains("finished the commit of an earlier run", "whole-1.json");
    assertEachRecordOnce(folder);
    assertThat(folder.resolve("out/whole-2.json")).isEmptyFile();
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files).noneMatch(file -> file.toString().contains(Workspace.PREFIX));
    }
  }

  private static Process launch(Path folder, String day, String stallAt) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            CommitFaultsTest.class.getName(),
            folder.toString(),
            day,
            stallAt)
        .redirectErrorStream(true)
        .start();
  }

  /** Runs until a file is about to be published, and waits there to be killed. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Closeable watch =
        WatchedFileSystem.watch(
            folder,
            (what, path) -> {
              if (what.equals("publish") && path.endsWith(arguments[2])) {
                System.out.println("stalled");
                System.in.readAllBytes();
              }
            });
    try (watch) {
      run(folder, arguments[1]);
    }
  }

  private Path newCase(int number) throws IOException {
    Path folder = Files.createDirectory(root.toRealPath().resolve("step-" + number));
    try (MessageQueue queue = Queues.open("in", folder.toString())) {
      queue.push(MESSAGES.stream().map(text -> text.getBytes(UTF_8)).toList());
    }
    return folder;
  }

  /** Each day has its own temporary folder too, so only the pipeline's folder leads to a note. */
  private static Job job(Path folder, String day) {
    return new Job(folder.resolve("temp-" + day).toString(), SizeLimits.standard());
  }

  private static Plan plan(Job job, Path folder, String day) {
    Checked<Job.Prepared> checked =
        job.prepare(
            new LoadRequest(
                new SourceFile("pipeline.yaml", PIPELINE),
                folder.toString(),
                Map.of("day", day),
                List.of()));
    assertThat(checked.value()).as(checked.render()).isPresent();
    return checked.value().get().plan();
  }

  private static RunReport run(Path folder, String day) throws IOException {
    try (Job job = job(folder, day)) {
      return job.run(plan(job, folder, day), new Runner(List.of()), new Progress());
    }
  }

  private record RetriedOnce(Task task) implements Task {
    static final AtomicInteger RETRIES = new AtomicInteger();

    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      try {
        task.run(key, values, channels);
      } catch (IOException e) {
        RETRIES.incrementAndGet();
        task.run(key, values, channels);
      }
    }
  }

  private static RunReport runRetrying(Path folder, Fault fault, AtomicInteger retries)
      throws IOException {
    try (Job job = job(folder, "1");
        RunResources resources = new RunResources(Workspace.create(folder.toString()))) {
      Plan plan = plan(job, folder, "1");
      RunContext context =
          new RunContext(
              resources.workspace(), plan.sizes(), new EngineSupport(Placement.EMBEDDED));
      for (String each : context.folders(plan.graph())) {
        resources.folder(each);
      }
      DirectOptions options = PipelineOptionsFactory.as(DirectOptions.class);
      options.setEnforceImmutability(false);
      Pipeline pipeline = Pipeline.create(options);
      PlanTranslator.apply(plan, context, pipeline);
      // The DirectRunner retries nothing by itself.
      TaskWrapping.wrapAll(pipeline, RetriedOnce::new);
      Closeable watch = WatchedFileSystem.watch(folder, fault);
      try (watch) {
        pipeline.run().waitUntilFinish();
      }
      retries.set(RetriedOnce.RETRIES.getAndSet(0));
      return context.report().orElseThrow();
    }
  }

  private static void assertEachRecordOnce(Path folder) throws IOException {
    for (String output : List.of("shard", "whole", "script")) {
      List<String> lines = new ArrayList<>();
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file :
            files
                .filter(each -> each.getFileName().toString().startsWith(output))
                .sorted()
                .toList()) {
          lines.addAll(Files.readAllLines(file));
        }
      }
      assertThat(lines).as("%s in %s", output, folder).isEqualTo(MESSAGES);
    }
    assertThat(messages(folder, "queues/sent")).as("sent in %s", folder).isEqualTo(MESSAGES);
    assertThat(messages(folder, "in")).as("left in %s", folder).isEmpty();
  }

  private static List<String> messages(Path folder, String name) throws IOException {
    try (MessageQueue queue = Queues.open(name, folder.toString())) {
      return queue.peek(100).stream().map(message -> new String(message.body(), UTF_8)).toList();
    }
  }
}
