package dev.trefoil.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A standalone Flink cluster on loopback: a JobManager and two TaskManagers. */
class FlinkClusterTest {
  private static final String CONFIG =
      """
      jobmanager.rpc.address: 127.0.0.1
      jobmanager.bind-host: 127.0.0.1
      jobmanager.rpc.port: %s
      rest.address: 127.0.0.1
      rest.bind-address: 127.0.0.1
      rest.port: %s
      taskmanager.host: 127.0.0.1
      taskmanager.bind-host: 127.0.0.1
      taskmanager.numberOfTaskSlots: 1
      taskmanager.cpu.cores: 1
      taskmanager.memory.task.heap.size: 512m
      taskmanager.memory.task.off-heap.size: 0m
      taskmanager.memory.framework.heap.size: 128m
      taskmanager.memory.framework.off-heap.size: 128m
      taskmanager.memory.managed.size: 256m
      taskmanager.memory.network.min: 128m
      taskmanager.memory.network.max: 128m
      taskmanager.memory.jvm-metaspace.size: 256m
      taskmanager.memory.jvm-overhead.min: 192m
      taskmanager.memory.jvm-overhead.max: 192m
      parallelism.default: 2
      restart-strategy.type: fixed-delay
      restart-strategy.fixed-delay.attempts: 10
      heartbeat.interval: 1s
      heartbeat.timeout: 30s
      pekko.ask.timeout: 60s
      pekko.lookup.timeout: 60s
      pekko.startup-timeout: 120s
      """;

  @TempDir static Path home;
  private static Daemons daemons;
  private static final List<Process> TASK_MANAGERS = new ArrayList<>();
  private static Path jar;
  private static int restPort;

  @TempDir Path scratch;

  @BeforeAll
  static void startCluster() throws Exception {
    daemons = new Daemons("flink", home);
    try (ServerSocket rpc = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ServerSocket rest = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      restPort = rest.getLocalPort();
      Files.writeString(
          home.resolve("config.yaml"), CONFIG.formatted(rpc.getLocalPort(), restPort));
    }
    start("entrypoint.StandaloneSessionClusterEntrypoint", "jobmanager");
    jar = ClusterJob.packaged("flink", home);
  }

  @BeforeEach
  void haveTwoTaskManagers() throws Exception {
    List<Path> logs = new ArrayList<>();
    while (TASK_MANAGERS.stream().filter(Process::isAlive).count() < 2) {
      String name = "taskmanager-" + TASK_MANAGERS.size();
      TASK_MANAGERS.add(start("taskexecutor.TaskManagerRunner", name));
      logs.add(home.resolve(name + ".log"));
    }
    for (Path log : logs) {
      Daemons.await(
          "a TaskManager registers",
          () -> Files.readString(log).contains("Successful registration at resource manager"));
    }
  }

  private static Process start(String main, String name) throws IOException {
    return daemons.start(
        daemons.java(
            "flink", List.of("org.apache.flink.runtime." + main, "--configDir", home.toString())),
        home.resolve(name + ".log"));
  }

  @AfterAll
  static void stopCluster() {
    if (daemons != null) {
      daemons.close();
    }
  }

  /** {@code flink run}. */
  private ProcessBuilder flinkRun(List<String> own, List<String> ofTheJob) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                "org.apache.flink.client.cli.CliFrontend",
                "run"));
    arguments.addAll(own);
    arguments.add(jar.toString());
    arguments.addAll(ofTheJob);
    ProcessBuilder client = daemons.java("flink", arguments).directory(scratch.toFile());
    client.environment().put("FLINK_CONF_DIR", home.toString());
    return client;
  }

  @Test
  void twoTaskManagersShareTheWorkAndAKilledOneChangesNoByte(@TempDir Path other) throws Exception {
    ClusterJob undisturbed = ClusterJob.in(other);
    Outcome outcome =
        Trefoil.await(flinkRun(List.of(), undisturbed.arguments()).directory(other.toFile()), "");
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    undisturbed.verify();
    assertThat(undisturbed.processes("encoded")).hasSize(2);
    assertThat(undisturbed.tasks("finished")).hasSize(2);

    ClusterJob job = ClusterJob.in(scratch);
    Path log = scratch.resolve("client.log");
    Process client = daemons.start(flinkRun(List.of(), job.stallingArguments()), log);
    Daemons.await(
        "the job starts", () -> !client.isAlive() || Files.exists(scratch.resolve("stalled")));
    assertThat(client.isAlive()).as(Files.readString(log)).isTrue();

    long busy = job.awaitStall();
    assertThat(scratch.resolve("out/rows.csv")).doesNotExist();
    TASK_MANAGERS.stream()
        .filter(each -> each.pid() == busy)
        .findFirst()
        .orElseThrow()
        .destroyForcibly();

    Daemons.await("the job ends", () -> !client.isAlive());
    assertThat(client.exitValue()).as(Files.readString(log)).isZero();
    assertThat(log).content().containsPattern("Taxed +100,?000 +100,?000");
    job.verify();
    assertThat(job.shards()).isEqualTo(undisturbed.shards());
    assertThat(scratch.resolve("out/totals.csv.gz"))
        .hasSameBinaryContentAs(other.resolve("out/totals.csv.gz"));
  }

  @Test
  void aDetachedJobKeepsItsFoldersAndThenRemovesThem() throws Exception {
    ClusterJob job = ClusterJob.in(scratch);
    Outcome submitted = Trefoil.await(flinkRun(List.of("--detached"), job.stallingArguments()), "");
    assertThat(submitted.exitCode()).as(submitted.err()).isZero();
    assertThat(submitted.err()).contains("The job is submitted");

    // Another run clears what dead runs have left in the folder, and must spare this job's files.
    job.awaitStall();
    Path other =
        Files.writeString(
            scratch.resolve("other.yaml"),
            """
            pipeline:
              type: chain
              transforms:
                - {type: Create, config: {elements: [{n: 1}]}}
                - {type: WriteToCsv, config: {path: out/other.csv}}
            """);
    assertThat(Trefoil.inProcess(List.of("run", other.toString())).exitCode()).isZero();
    Files.delete(scratch.resolve("out/other.csv"));
    job.resume();

    Daemons.await("the job cleans up", job::isTidy);
    job.verify();
  }

  @Test
  void runSendsAPipelineAndItsLibraryToTheCluster() throws Exception {
    ClusterJob job = ClusterJob.in(scratch);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "run",
                ClusterJob.project(scratch).toString(),
                "--runner=flink",
                "--flinkMaster=127.0.0.1:" + restPort));
    arguments.addAll(job.arguments());

    Outcome outcome = Trefoil.launched(scratch, arguments);

    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    job.verify();
  }

  @Test
  void whatOnlyThisMachineHasIsRefused() throws Exception {
    Files.writeString(
        scratch.resolve("local.yaml"),
        """
        parameters: {to: "-"}
        options: {runner: flink, flink_master: "127.0.0.1:%s"}
        pipeline:
          type: chain
          transforms:
            - {type: Create, config: {elements: [{n: 1}]}}
            - {type: Filter, config: {keep: 'isEmpty(toList(drain(queue("jobs"))))'}}
            - {type: WriteToCsv, config: {path: "${to}"}}
        """
            .formatted(restPort));

    Outcome stream = Trefoil.launched(scratch, List.of("run", "local.yaml"));
    Outcome queue = Trefoil.launched(scratch, List.of("run", "local.yaml", "-P", "to=out/n.csv"));

    assertThat(stream.exitCode()).isEqualTo(2);
    assertThat(stream.err()).contains("a cluster cannot write to standard output");
    assertThat(queue.exitCode()).isEqualTo(1);
    assertThat(queue.err()).contains("local.yaml:7", "the embedded queue belongs to one machine");
    assertThat(scratch.resolve("out")).isEmptyDirectory();
  }
}
