package dev.trefoil.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.files.text.TextFileFormat;
import dev.trefoil.testbroker.KafkaBroker;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked away from the checkout, and a fresh copy of the checkout. */
@Tag("packaged")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReleaseTest {
  @TempDir static Path scratch;
  private static Path home;

  @BeforeAll
  static void unpack() throws Exception {
    home = Files.createDirectory(scratch.resolve("my tools"));
    Outcome tar =
        Trefoil.await(
            new ProcessBuilder(
                    "tar", "-xzf", System.getProperty("trefoil.archive"), "--strip-components=1")
                .directory(home.toFile()),
            "");
    assertThat(tar.exitCode()).as(tar.err()).isZero();
  }

  private static ProcessBuilder trefoil(String... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(home.resolve("bin/trefoil").toString()).directory(scratch.toFile());
    builder.command().addAll(List.of(arguments));
    return builder;
  }

  private static Outcome succeed(ProcessBuilder command) throws Exception {
    Outcome outcome = Trefoil.await(command, "");
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    return outcome;
  }

  /** Gives the command a path with every program of this one but Maven. */
  private static ProcessBuilder withoutMaven(ProcessBuilder builder) throws IOException {
    Path bin = Files.createTempDirectory(scratch, "bin");
    for (String folder : System.getenv("PATH").split(File.pathSeparator)) {
      File[] programs = new File(folder).listFiles(file -> !file.getName().startsWith("mvn"));
      for (File program : programs == null ? new File[0] : programs) {
        Path link = bin.resolve(program.getName());
        if (!Files.isSymbolicLink(link)) {
          Files.createSymbolicLink(link, program.toPath().toAbsolutePath());
        }
      }
    }
    builder.environment().put("PATH", bin.toString());
    return builder;
  }

  /** As on a machine that cannot reach a repository. */
  private static ProcessBuilder offline(ProcessBuilder builder) throws IOException {
    Path user = Files.createTempDirectory(scratch, "user");
    Files.writeString(
        Files.createDirectory(user.resolve(".m2")).resolve("settings.xml"),
        "<settings><offline>true</offline></settings>");
    builder.environment().put("MAVEN_OPTS", "-Duser.home=" + user);
    builder.environment().put("MAVEN_SKIP_RC", "true");
    return builder;
  }

  @Test
  @Order(1)
  void runsTheOrdersSampleWithoutARepositoryAndFetchesFlinkOnFirstUse() throws Exception {
    String pipeline = "my tools/samples/orders/pipeline.yaml";
    Path out = home.resolve("samples/orders/out");

    Outcome direct = Trefoil.await(offline(trefoil("run", pipeline)), "");
    assertThat(direct.exitCode()).as(direct.err()).isZero();
    assertThat(Files.readAllLines(out.resolve("invoices.csv"))).hasSize(12);
    Map<String, String> expected = Folders.contents(out);
    Files.delete(out.resolve("invoices.csv"));

    Outcome flink = Trefoil.await(trefoil("run", pipeline, "--runner=flink"), "");
    assertThat(flink.exitCode()).as(flink.err()).isZero();
    assertThat(flink.err()).startsWith("Fetching the flink libraries\n");
    assertThat(Folders.contents(out)).isEqualTo(expected);
  }

  @Test
  void saysSoIfAnEngineCannotBeFetched() throws Exception {
    ProcessBuilder spark =
        trefoil("run", "my tools/samples/orders/pipeline.yaml", "--runner=spark");

    Outcome outcome = Trefoil.await(offline(spark), "");

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.err())
        .contains("error: Maven could not fetch the spark libraries")
        .doesNotContain("\033");
  }

  @Test
  void runsSqlAndKafkaWithoutMaven(@TempDir Path data) throws Exception {
    Files.writeString(
        scratch.resolve("send.yaml"),
        """
        parameters: {broker: null}
        pipeline:
          type: chain
          transforms:
            - {type: Create, config: {elements: [{n: 2}, {n: 3}]}}
            - {type: Sql, config: {query: SELECT SUM(n) AS total FROM PCOLLECTION}}
            - {type: WriteToKafka, config: {topic: sums, bootstrap_servers: '${broker}', format: JSON}}
        """);
    try (KafkaBroker broker = KafkaBroker.start(data)) {
      Outcome sent =
          succeed(withoutMaven(trefoil("run", "send.yaml", "-Pbroker=" + broker.address())));
      String topic = "kafka://" + broker.address() + "/sums?group=test";
      Outcome size = succeed(withoutMaven(trefoil("queue", "size", topic)));

      assertThat(sent.err()).doesNotContain("Fetching");
      assertThat(size.out().strip()).isEqualTo("1");
    }
  }

  @Test
  void theSchemaHasTheKeysOfEveryShippedStep() throws Exception {
    assertThat(succeed(withoutMaven(trefoil("schema"))).out())
        .contains("\"bootstrap_servers\"", "\"query\"")
        .doesNotContain("TREFOIL_EXTRAS");
  }

  @Test
  void anExtraIsLoadedOnlyWhenNamedAndKeepsTheClassDataArchive() throws Exception {
    String shared = "dev.trefoil.cli.Main source: shared objects file";
    // Java 17 archives no class from a path with a space, which the other tests' home has.
    Path copy = Folders.copy(home, scratch.resolve("tools"), name -> !name.startsWith("cache/"));
    String[] check = {copy + "/bin/trefoil", "check", copy + "/samples/orders/pipeline.yaml"};
    ProcessBuilder plain = new ProcessBuilder(check);
    plain.environment().put("JAVA_OPTS", "-Xlog:class+load");
    ProcessBuilder withSql = new ProcessBuilder(check);
    withSql.environment().putAll(Map.of("JAVA_OPTS", "-Xlog:class+load", "TREFOIL_EXTRAS", "sql"));

    assertThat(succeed(plain).out()).contains(shared).doesNotContain("/extras/");
    assertThat(succeed(withSql).out()).contains(shared, "/extras/sql/");
  }

  @Test
  void aUsersConnectorWorksFromLibrariesAndFromTheClassPath() throws Exception {
    Path folder = Files.createDirectory(scratch.resolve("notes"));
    NotesFormat.writeJar(folder.resolve("notes.jar"));
    Files.writeString(folder.resolve("a.notes"), "milk\neggs\n");
    String steps =
        """
        parameters: {out: direct}
        pipeline:
          type: chain
          transforms:
            - {type: ReadFromNotes, config: {path: '*.notes'}}
            - {type: WriteToCsv, config: {path: 'by-${out}.csv'}}
        """;
    Files.writeString(folder.resolve("bare.yaml"), steps);
    Files.writeString(folder.resolve("own.yaml"), "libraries: notes.jar\n" + steps);
    ProcessBuilder onClassPath = trefoil("run", "notes/bare.yaml", "-Pout=path");
    onClassPath.environment().put("TREFOIL_CLASSPATH", "notes/notes.jar");

    succeed(trefoil("run", "notes/own.yaml"));
    succeed(trefoil("run", "notes/bare.yaml", "-Pout=flag", "--classpath", "notes/notes.jar"));
    succeed(onClassPath);
    succeed(trefoil("run", "notes/own.yaml", "-Pout=flink", "--runner=flink"));
    succeed(trefoil("package", "notes/own.yaml", "--runner=flink", "-o", "job.jar"));

    assertThat(List.of("direct.csv", "flag.csv", "path.csv", "flink.csv"))
        .allSatisfy(
            name -> assertThat(folder.resolve("by-" + name)).hasContent("line\nmilk\neggs"));
    try (FileSystem jar = FileSystems.newFileSystem(scratch.resolve("job.jar"))) {
      assertThat(jar.getPath("dev/trefoil/integration/NotesFormat.class")).exists();
      assertThat(Files.readAllLines(jar.getPath("META-INF/services/" + FileFormat.class.getName())))
          .containsOnlyOnce(NotesFormat.class.getName(), TextFileFormat.class.getName());
    }
  }

  @Test
  void aCheckoutBuildsAnExtraOnlyWhenAPipelineNamesIt(@TempDir Path checkout) throws Exception {
    Folders.copy(
        Trefoil.CHECKOUT, checkout, name -> !name.matches("\\.git(/.*)?|(.*/)?(target|out)/.*"));
    ProcessBuilder command = new ProcessBuilder().directory(checkout.toFile());
    Files.writeString(
        checkout.resolve("sum.yaml"),
        """
        pipeline:
          type: chain
          transforms:
            - {type: Create, config: {elements: [{n: 2}, {n: 3}]}}
            - {type: Sql, config: {query: SELECT SUM(n) AS total FROM PCOLLECTION}}
            - {type: WriteToCsv, config: {path: sum.csv}}
        """);

    Outcome first = succeed(command.command("./trefoil", "run", "samples/orders/pipeline.yaml"));
    assertThat(first.err()).startsWith("Building Trefoil\n").doesNotContain("module");
    assertThat(List.of("beam-io/sql", "beam-io/flink", "beam-io/spark", "connectors/kafka"))
        .allSatisfy(module -> assertThat(checkout.resolve(module + "/target")).doesNotExist());

    Outcome second = succeed(command.command("./trefoil", "run", "sum.yaml"));
    assertThat(second.err()).startsWith("Building Trefoil's sql module\n");
    assertThat(checkout.resolve("sum.csv")).hasContent("total\n5");
    assertThat(checkout.resolve("connectors/kafka/target")).doesNotExist();
    assertThat(succeed(command).err()).doesNotContain("Building");
  }
}
