package dev.trefoil.connectors.kafka;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.queue.MessageQueue;
import dev.trefoil.connectors.queue.Queues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A topic of the test broker, as other programs and its administrator handle it. */
record TestTopic(String broker, String name) {
  <T> T administer(Function<Admin, Future<T>> call) throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker))) {
      return call.apply(admin).get();
    }
  }

  TestTopic create(int partitions, Map<String, String> config) throws Exception {
    NewTopic topic = new NewTopic(name, partitions, (short) 1).configs(config);
    administer(admin -> admin.createTopics(List.of(topic)).all());
    awaitPartitions(partitions);
    return this;
  }

  void growTo(int partitions) throws Exception {
    administer(
        admin -> admin.createPartitions(Map.of(name, NewPartitions.increaseTo(partitions))).all());
    awaitPartitions(partitions);
  }

  void delete() throws Exception {
    administer(admin -> admin.deleteTopics(List.of(name)).all());
    awaitPartitions(0);
  }

  /** The broker hears of a change a moment after its controller has answered. */
  private void awaitPartitions(int count) throws InterruptedException {
    try (KafkaConsumer<byte[], byte[]> consumer = consumer("unused")) {
      while (consumer.listTopics().getOrDefault(name, List.of()).size() != count) {
        Thread.sleep(10);
      }
    }
  }

  void deleteBefore(int partition, long offset) throws Exception {
    Map<TopicPartition, RecordsToDelete> records =
        Map.of(new TopicPartition(name, partition), RecordsToDelete.beforeOffset(offset));
    administer(admin -> admin.deleteRecords(records).all());
  }

  KafkaProducer<byte[], byte[]> producer(Map<String, Object> settings) {
    Map<String, Object> config = new HashMap<>(settings);
    config.put("bootstrap.servers", broker);
    config.put("max.in.flight.requests.per.connection", 1);
    return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
  }

  KafkaConsumer<byte[], byte[]> consumer(String group) {
    return new KafkaConsumer<>(
        Map.of(
            "bootstrap.servers",
            broker,
            "group.id",
            group,
            "auto.offset.reset",
            "earliest",
            "enable.auto.commit",
            "false"),
        new ByteArrayDeserializer(),
        new ByteArrayDeserializer());
  }

  /** Each character is one byte, and a null is a tombstone. */
  void send(int partition, String... messages) throws Exception {
    List<Future<?>> sent = new ArrayList<>();
    try (KafkaProducer<byte[], byte[]> producer = producer(Map.of())) {
      for (String message : messages) {
        byte[] body = message == null ? null : message.getBytes(ISO_8859_1);
        sent.add(producer.send(new ProducerRecord<>(name, partition, null, body)));
      }
    }
    for (Future<?> each : sent) {
      each.get();
    }
  }

  String queue() {
    return "kafka://" + broker + "/" + name;
  }

  List<String> messages() throws IOException {
    List<String> messages = new ArrayList<>();
    try (MessageQueue queue = Queues.open(queue() + "?group=never-commits", "")) {
      for (List<Message> some = queue.take(1000); !some.isEmpty(); some = queue.take(1000)) {
        some.forEach(message -> messages.add(new String(message.body(), UTF_8)));
      }
    }
    return messages;
  }

  void commit(String group, int partition, long offset) {
    try (KafkaConsumer<byte[], byte[]> consumer = consumer(group)) {
      consumer.commitSync(
          Map.of(new TopicPartition(name, partition), new OffsetAndMetadata(offset)));
    }
  }

  Map<Integer, Long> committed(String group) throws Exception {
    return administer(
            admin -> admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
        .entrySet()
        .stream()
        .filter(each -> each.getKey().topic().equals(name))
        .collect(
            Collectors.toMap(each -> each.getKey().partition(), each -> each.getValue().offset()));
  }

  /** What the broker does when offsets expire. */
  void forgetOffsets(String group) throws Exception {
    Set<TopicPartition> partitions =
        committed(group).keySet().stream()
            .map(number -> new TopicPartition(name, number))
            .collect(Collectors.toSet());
    administer(admin -> admin.deleteConsumerGroupOffsets(group, partitions).all());
  }
}
