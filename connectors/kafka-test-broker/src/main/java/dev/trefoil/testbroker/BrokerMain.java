package dev.trefoil.testbroker;

import java.io.IOException;
import java.io.UncheckedIOException;
import kafka.Kafka;
import kafka.tools.StorageTool;

/** The broker's process. It ends when its standard input does, so it never outlives a test. */
final class BrokerMain {
  private static final String CLUSTER_ID = "dHJlZm9pbC10ZXN0aW5nMQ";

  private BrokerMain() {}

  /** Takes the path of the broker's properties. */
  public static void main(String[] arguments) {
    Thread watcher = new Thread(BrokerMain::haltAtTheEndOfInput);
    watcher.setDaemon(true);
    watcher.start();
    String[] format = {"format", "--cluster-id", CLUSTER_ID, "--config", arguments[0]};
    if (StorageTool.execute(format, System.out) == 0) {
      Kafka.main(arguments);
    }
  }

  private static void haltAtTheEndOfInput() {
    try {
      System.in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
