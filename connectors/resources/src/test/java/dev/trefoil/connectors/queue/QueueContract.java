package dev.trefoil.connectors.queue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.Script;
import dev.trefoil.connectors.ScriptProcess;
import dev.trefoil.connectors.api.Message;
import dev.trefoil.lang.runtime.Settlement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every kind of queue promises. A subclass names a queue that is new for each test. */
public abstract class QueueContract {
  @TempDir protected Path folder;

  protected abstract String name();

  protected final MessageQueue open() throws QueueException {
    return Queues.open(name(), folder.toString());
  }

  /** The code, with the queue as {@code q}. */
  protected final String withQueue(String code) {
    return "resource q = queue(\"" + name() + "\"); " + code;
  }

  protected final String eval(String code) {
    return Script.eval(folder, withQueue(code));
  }

  /** The whole numbers from 0 up to a count, as text. */
  protected static List<String> numbers(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  protected final void push(List<String> messages) throws QueueException {
    try (MessageQueue queue = open()) {
      queue.push(messages.stream().map(text -> text.getBytes(UTF_8)).toList());
    }
  }

  protected static List<String> texts(List<Message> messages) {
    return messages.stream().map(message -> new String(message.body(), UTF_8)).toList();
  }

  /** All that is waiting, which stays in the queue. */
  protected final List<String> waiting() throws QueueException {
    List<String> all = new ArrayList<>();
    try (MessageQueue queue = open()) {
      for (List<Message> some = queue.take(1000); !some.isEmpty(); some = queue.take(1000)) {
        all.addAll(texts(some));
      }
    }
    return all;
  }

  @Test
  void aQueueThatNobodyPushedToIsEmpty() throws IOException {
    assertThat(eval("variant m; m <-- q; variant about; about <<-- q; [m, about['size']]"))
        .isEqualTo("[null, 0]");
    assertThat(Script.names(folder)).isEmpty();
  }

  @Test
  void aPeekHoldsNothing() throws IOException {
    push(numbers(1500));
    try (MessageQueue queue = open()) {
      assertThat(texts(queue.peek(1200))).isEqualTo(numbers(1200));
      assertThat(waiting()).hasSize(1500);
      assertThat(texts(queue.take(2))).isEqualTo(numbers(2));
    }
  }

  @Test
  void messagesAreJsonInTheOrderOfTheirPushes() throws IOException {
    Script.run(folder, withQueue("'é\"' --> q; {'n' -> 1.50D} --> q; [1, 2] --> q;"));
    assertThat(waiting()).containsExactly("\"é\\\"\"", "{\"n\":1.50}", "[1,2]");
  }

  @Test
  void aSuccessfulProgramEndsOnlyWhatItPulled() throws IOException {
    push(numbers(5));
    assertThat(eval("variant m; m <-- q; drain(q).take(2).toList()")).isEqualTo("[1, 2]");
    assertThat(waiting()).containsExactly("3", "4");
  }

  @Test
  void aFailedProgramKeepsItsPushesAndGivesBackWhatItPulled() throws IOException {
    push(numbers(2));
    assertThat(eval("drain(q).toList(); 2 --> q; raiseError('no');")).startsWith("fails:");
    assertThat(waiting()).isEqualTo(numbers(3));
  }

  @Test
  void settlementsDecideWhatBecomesOfPulledMessages() throws IOException {
    push(numbers(3));
    String code = withQueue("drain(q).take(2).toList();");
    Script.settlementsOf(folder, code).forEach(Settlement::abort);
    assertThat(waiting()).isEqualTo(numbers(3));
    Settlement.commitAll(Script.settlementsOf(folder, code));
    assertThat(waiting()).containsExactly("2");
  }

  @Test
  void messagesAreAcknowledgedAndReleasedThroughAConnection() throws IOException {
    push(numbers(5));
    try (MessageQueue queue = open()) {
      List<Message> taken = queue.take(3);
      assertThat(queue.size()).isEqualTo(2);
      queue.acknowledge(taken.get(1).id(), taken.get(0).id());
      queue.release();
      assertThat(queue.take(1))
          .singleElement()
          .extracting(Message::id)
          .isEqualTo(taken.get(2).id());
      queue.acknowledgeAll();
    }
    assertThat(waiting()).containsExactly("3", "4");
  }

  @Test
  void aMessageThatIsNotJsonIsNamedAndStaysUntilItIsPulledAsBytes() throws IOException {
    push(List.of("{oops", "1"));
    assertThat(eval("drain(q).toList()")).startsWith("fails:").contains(name(), "{oops");
    assertThat(eval("byte b; b <-- q; byte2str(b, 'UTF-8') + drain(q).toList()"))
        .isEqualTo("{oops[1]");
  }

  @Test
  void whatAKilledConsumerHeldIsDeliveredAgain() throws Exception {
    push(numbers(500));
    String code =
        "foreach (variant m : drain(q)) { printErr(m); if (m == 199) { sleep(100000); } }";
    try (ScriptProcess consumer = new ScriptProcess(folder, withQueue(code))) {
      assertThat(consumer.read(200)).isEqualTo(numbers(200));
      consumer.kill();
    }
    assertThat(waiting()).isEqualTo(numbers(500));
  }

  @Test
  void everyPushThatReturnedSurvivesAKilledProducer() throws Exception {
    String code = "for (integer i = 0; true; i++) { i --> q; printErr(i); }";
    int returned;
    try (ScriptProcess producer = new ScriptProcess(folder, withQueue(code))) {
      returned = producer.read(100).size() + producer.kill().size();
    }
    assertThat(waiting()).isIn(numbers(returned), numbers(returned + 1));
  }

  @Test
  void aProducerKilledInAStreamLeavesNoGap() throws Exception {
    String code =
        """
        function stream[integer] all() {
          for (integer i = 0; true; i++) { if (i == 5500) { printErr('far'); } yield i; }
        }
        all() --> q;
        """;
    try (ScriptProcess producer = new ScriptProcess(folder, withQueue(code))) {
      producer.read(1);
      producer.kill();
    }
    List<String> delivered = waiting();
    assertThat(delivered).hasSizeGreaterThanOrEqualTo(4500).isEqualTo(numbers(delivered.size()));
  }
}
