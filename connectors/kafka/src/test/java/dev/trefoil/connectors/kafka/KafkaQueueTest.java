package dev.trefoil.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.Script;
import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.QueueContract;
import dev.trefoil.testbroker.KafkaBroker;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedBroker.class)
class KafkaQueueTest extends QueueContract {
  private static final AtomicInteger TOPICS = new AtomicInteger();
  private static KafkaBroker broker;

  private final String topic = "topic-" + TOPICS.incrementAndGet();

  @BeforeAll
  static void findTheBroker(KafkaBroker shared) {
    broker = shared;
  }

  @Override
  protected String name() {
    return "kafka://" + broker.address() + "/" + topic + "?group=of-" + topic;
  }

  private static KafkaProducer<String, String> otherProducer(String key, String value) {
    return new KafkaProducer<>(
        Map.of("bootstrap.servers", broker.address(), key, value),
        new StringSerializer(),
        new StringSerializer());
  }

  @Test
  void eachGroupGetsEveryMessage() throws IOException {
    push(numbers(2));
    assertThat(eval("drain(q).toList()")).isEqualTo("[0, 1]");
    assertThat(Script.eval(folder, "drain(queue('" + name() + "-too')).toList()"))
        .isEqualTo("[0, 1]");
    assertThat(waiting()).isEmpty();
  }

  @Test
  void everyPartitionIsReadAndCommittedAsTheGroupsOffsets() throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
        KafkaProducer<String, String> producer =
            otherProducer("max.in.flight.requests.per.connection", "1")) {
      admin.createTopics(List.of(new NewTopic(topic, 3, (short) 1))).all().get();
      for (int i = 0; i < 30; i++) {
        producer.send(new ProducerRecord<>(topic, i % 3, null, Integer.toString(i))).get();
      }
      String all =
          eval("drain(q).take(15).forEach(m -> { printErr(m); });")
              + "\n"
              + eval("drain(q).forEach(m -> { printErr(m); });");
      assertThat(all.lines()).containsExactlyInAnyOrderElementsOf(numbers(30));
      assertThat(
              admin.listConsumerGroupOffsets("of-" + topic).partitionsToOffsetAndMetadata().get())
          .hasSize(3)
          .allSatisfy((partition, committed) -> assertThat(committed.offset()).isEqualTo(10));
    }
  }

  @Test
  void abortedTransactionsAreNotDelivered() throws Exception {
    try (KafkaProducer<String, String> producer = otherProducer("transactional.id", topic)) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, "1")).get();
      producer.commitTransaction();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topic, "2")).get();
      producer.abortTransaction();
    }
    assertThat(eval("drain(q).toList()")).isEqualTo("[1]");
  }

  @Test
  void anOffsetIsCommittedOnlyWhenAllBeforeItAreAcknowledged() throws IOException {
    push(numbers(4));
    try (MessageQueue queue = open()) {
      List<Message> taken = queue.take(4);
      queue.acknowledge(taken.get(2).id(), taken.get(0).id(), taken.get(3).id());
    }
    assertThat(waiting()).containsExactly("1", "2", "3");
  }

  @Test
  void aGroupThatAnotherProgramHasJoinedIsNamed() throws IOException {
    push(numbers(1));
    try (KafkaConsumer<byte[], byte[]> member =
        new TestTopic(broker.address(), topic).consumer("of-" + topic)) {
      member.subscribe(List.of(topic));
      assertThat(member.poll(Duration.ofMinutes(1))).isNotEmpty();
      assertThat(eval("drain(q).toList()"))
          .startsWith("fails:")
          .contains("another program has members");
    }
    assertThat(waiting()).containsExactly("0");
  }

  @Test
  void aMessageThatTheTopicRefusesIsAnError() throws IOException {
    assertThat(eval("1 --> q; lpad('', 2000000, 'x') --> q;"))
        .startsWith("fails: " + name())
        .contains("too large");
    assertThat(waiting()).containsExactly("1");
  }
}
