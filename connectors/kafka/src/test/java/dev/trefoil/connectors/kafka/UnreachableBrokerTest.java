package dev.trefoil.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.trefoil.connectors.Script;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.Queues;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.testbroker.KafkaBroker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The calls of each test run side by side, since each must wait until it gives up. */
class UnreachableBrokerTest {
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @TempDir Path folder;

  @AfterEach
  void stopTheThreads() {
    threads.shutdownNow();
  }

  private void assertAllGiveUp(String address, List<Callable<String>> calls) throws Exception {
    for (Future<String> message : threads.invokeAll(calls, 30, TimeUnit.SECONDS)) {
      assertThat(message.get()).contains("the Kafka broker at " + address + " did not answer");
    }
  }

  @Test
  void everyOperatorNamesAClosedPortWithinThirtySeconds() throws Exception {
    String address = KafkaBroker.closedAddress();
    String start = "resource q = queue('kafka://" + address + "/t'); variant v; ";
    List<Callable<String>> calls = new ArrayList<>();
    for (String code :
        List.of(
            "1 --> q;",
            "v <-- q;",
            "v <<-- q;",
            "function stream[integer] f() { while (true) { yield 1; } } f() --> q;")) {
      calls.add(() -> Script.eval(folder, start + code));
    }
    assertAllGiveUp(address, calls);
  }

  @Test
  void aBrokerThatDiesInMidRunIsAnErrorAndNoEndOfTheQueue() throws Exception {
    List<byte[]> one = List.of(new byte[] {'1'});
    try (KafkaBroker broker = KafkaBroker.start(folder);
        MessageQueue producer = Queues.open("kafka://" + broker.address() + "/t", "");
        MessageQueue consumer = Queues.open(producer.name(), "")) {
      producer.push(one);
      List<Settlement> taken =
          Script.settlementsOf(folder, "drain(queue('" + producer.name() + "')).toList();");
      assertThat(consumer.take(5)).hasSize(1);
      broker.close();
      assertAllGiveUp(
          broker.address(),
          List.of(
              () -> catchThrowable(() -> producer.push(one)).getMessage(),
              () -> catchThrowable(() -> consumer.take(1)).getMessage(),
              () -> catchThrowable(() -> Settlement.commitAll(taken)).getMessage()));
    }
  }
}
