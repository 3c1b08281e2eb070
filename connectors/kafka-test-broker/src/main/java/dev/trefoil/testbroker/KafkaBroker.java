package dev.trefoil.testbroker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * A one-node Kafka cluster in a process of its own, which listens on loopback only. A topic is made
 * by its first message, with one partition.
 */
public final class KafkaBroker implements AutoCloseable {
  private static final byte[] LOOPBACK = {127, 0, 0, 1};
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String PROPERTIES =
      """
      process.roles=broker,controller
      node.id=1
      listeners=PLAINTEXT://%1$s,CONTROLLER://%2$s
      advertised.listeners=PLAINTEXT://%1$s
      controller.listener.names=CONTROLLER
      controller.quorum.voters=1@%2$s
      log.dirs=data
      offsets.topic.num.partitions=1
      offsets.topic.replication.factor=1
      transaction.state.log.num.partitions=1
      transaction.state.log.replication.factor=1
      transaction.state.log.min.isr=1
      group.initial.rebalance.delay.ms=0
      log.cleaner.dedupe.buffer.size=4194304
      """;

  private final Process process;
  private final String address;

  private KafkaBroker(Process process, String address) {
    this.process = process;
    this.address = address;
  }

  /**
   * Starts a broker that keeps its data and its log in an empty folder, and waits until it serves.
   */
  public static KafkaBroker start(Path folder) throws IOException, InterruptedException {
    String address;
    try (ServerSocket clients = listen();
        ServerSocket controller = listen()) {
      address = addressOf(clients);
      Files.writeString(
          folder.resolve("broker.properties"),
          PROPERTIES.formatted(address, addressOf(controller)));
    }
    Path log = folder.resolve("broker.log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder.toAbsolutePath(),
                "-cp",
                classPath(),
                KafkaBroker.class.getPackageName() + ".BrokerMain",
                "broker.properties")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    KafkaBroker broker = new KafkaBroker(process, address);
    try {
      broker.awaitStart(log);
      return broker;
    } catch (IOException | InterruptedException e) {
      broker.close();
      throw e;
    }
  }

  /** A loopback {@code host:port} on which nothing listens. */
  public static String closedAddress() throws IOException {
    try (ServerSocket socket = listen()) {
      return addressOf(socket);
    }
  }

  private static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 1, InetAddress.getByAddress(LOOPBACK));
  }

  private static String addressOf(ServerSocket socket) {
    return socket.getInetAddress().getHostAddress() + ":" + socket.getLocalPort();
  }

  /** This module, and the broker's libraries as the build has listed them. */
  private static String classPath() throws IOException {
    URL own = KafkaBroker.class.getProtectionDomain().getCodeSource().getLocation();
    try (InputStream list =
        requireNonNull(KafkaBroker.class.getResourceAsStream("class-path.txt"))) {
      return Path.of(URI.create(own.toString()))
          + File.pathSeparator
          + new String(list.readAllBytes(), UTF_8);
    }
  }

  private void awaitStart(Path log) throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (!new String(Files.readAllBytes(log), UTF_8).contains("Kafka Server started")) {
      if (process.waitFor(100, TimeUnit.MILLISECONDS)
          || System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new IOException(
            "the Kafka broker did not start:\n" + new String(Files.readAllBytes(log), UTF_8));
      }
    }
  }

  /** Its {@code host:port}. */
  public String address() {
    return address;
  }

  /** Kills the broker. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
