package dev.trefoil.connectors.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.Script;
import dev.trefoil.connectors.ScriptProcess;
import dev.trefoil.connectors.api.Message;
import dev.trefoil.lang.runtime.Settlement;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class EmbeddedQueueTest extends QueueContract {
  @Override
  protected String name() {
    return "spool/jobs";
  }

  @Test
  void twoConsumerProcessesNeverGetTheSameMessage() throws Exception {
    push(numbers(2000));
    String code =
        withQueue(
            """
            variant first; first <-- q; printErr(first);
            while (!isFile('go')) { sleep(5); }
            foreach (variant m : drain(q)) { printErr(m); sleep(1); }
            """);
    List<String> delivered = new ArrayList<>();
    try (ScriptProcess one = new ScriptProcess(folder, code);
        ScriptProcess other = new ScriptProcess(folder, code)) {
      delivered.addAll(one.read(1));
      delivered.addAll(other.read(1));
      Files.createFile(folder.resolve("go"));
      delivered.addAll(one.finish());
      delivered.addAll(other.finish());
    }
    assertThat(delivered).containsExactlyInAnyOrderElementsOf(numbers(2000));
    assertThat(waiting()).isEmpty();
  }

  @Test
  void aLiveProcessKeepsWhatItHolds() throws Exception {
    push(numbers(3));
    String code = withQueue("variant m; m <-- q; printErr(m); sleep(100000);");
    try (ScriptProcess holder = new ScriptProcess(folder, code)) {
      holder.read(1);
      assertThat(eval("drain(q).toList()")).isEqualTo("[1, 2]");
      holder.kill();
    }
    assertThat(waiting()).containsExactly("0");
  }

  /** On POSIX, a process that closes any channel on a file loses all its locks on it. */
  @Test
  void aSettlementHoldsItsMessagesWhileOtherConnectionsComeAndGo() throws Exception {
    push(numbers(3));
    List<Settlement> held = Script.settlementsOf(folder, withQueue("variant m; m <-- q;"));
    assertThat(waiting()).containsExactly("1", "2");
    try (ScriptProcess other =
        new ScriptProcess(folder, withQueue("printErr(drain(q).toList());"))) {
      assertThat(other.finish()).containsExactly("[1, 2]");
    }
    held.forEach(Settlement::abort);
    assertThat(waiting()).containsExactly("0");
  }

  @Test
  void producersThatStartTogetherMakeOneQueue() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      List<Callable<Boolean>> pushes = new ArrayList<>();
      for (String number : numbers(8)) {
        pushes.add(
            () -> {
              push(List.of(number));
              return true;
            });
      }
      for (Future<Boolean> push : threads.invokeAll(pushes)) {
        push.get();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(waiting()).containsExactlyInAnyOrderElementsOf(numbers(8));
  }

  @Test
  void anIdIsNeverUsedAgainAndADrainedFileShrinks() throws IOException {
    push(Collections.nCopies(500, "1".repeat(4000)));
    long last;
    try (MessageQueue queue = open()) {
      last = queue.take(500).get(499).id();
      queue.acknowledgeAll();
    }
    assertThat(Files.size(folder.resolve(name()))).isLessThan(100_000);
    push(numbers(1));
    try (MessageQueue queue = open()) {
      assertThat(queue.take(1).get(0).id()).isGreaterThan(last);
    }
  }

  @Test
  void aBatchWithAMessageOverTheLimitIsRefusedWhole() throws IOException {
    try (MessageQueue queue = open()) {
      assertThatThrownBy(() -> queue.push(List.of(new byte[1], new byte[Message.MAX_SIZE + 1])))
          .hasMessageContainingAll("jobs", "64 MiB");
      assertThat(queue.size()).isZero();
    }
  }

  @Test
  void aKafkaNameWithoutTheModuleSaysWhatIsMissing() {
    assertThatThrownBy(() -> Queues.open("kafka://127.0.0.1:1/t", ""))
        .isInstanceOf(KafkaMissingException.class)
        .hasMessageContaining("dev.trefoil:kafka");
  }
}
