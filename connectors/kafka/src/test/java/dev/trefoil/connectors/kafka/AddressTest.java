package dev.trefoil.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.queue.QueueException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressTest {
  @Test
  void namesBrokersATopicAndAGroup() throws QueueException {
    assertThat(Address.parse("kafka://a:1,[::1]:2/x.y?group=g"))
        .isEqualTo(new Address("a:1,[::1]:2", "x.y", "g"));
    assertThat(Address.parse("kafka://a:1/x").group()).isEqualTo("trefoil");
  }

  @ParameterizedTest
  @CsvSource({
    "kafka://a:1, kafka://host:port/topic",
    "kafka://a/t, host:port",
    "kafka://a:70000/t, host:port",
    "kafka://a:1/, a topic's name",
    "kafka://a:1/t/u, a topic's name",
    "kafka://a:1/t?grup=g, the only option",
    "kafka://a:1/t?group=, the only option",
    "kafka://a:1/t?group=g&acks=0, the only option"
  })
  void aMistakeIsNamed(String text, String reason) {
    assertThatThrownBy(() -> Address.parse(text))
        .hasMessageStartingWith(text + ": ")
        .hasMessageContaining(reason);
  }
}
