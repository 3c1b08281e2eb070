package dev.trefoil.connectors.kafka;

import static java.util.Objects.requireNonNullElse;

import dev.trefoil.connectors.queue.QueueException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A topic, and the group that reads it.
 *
 * @param brokers one {@code host:port}, or several with commas between
 */
record Address(String brokers, String topic, String group) implements Serializable {
  static final String BROKER_RULE = "a broker is written host:port, such as localhost:9092";
  static final String TOPIC_RULE =
      "a topic's name has up to 249 ASCII letters, digits, dots, dashes and underscores";

  private static final String DEFAULT_GROUP = "trefoil";
  private static final String GROUP_OPTION = "group=";
  private static final int MAX_PORT = 65_535;
  private static final Pattern WHOLE = Pattern.compile("kafka://([^/?]*)/([^?]*)(?:\\?(.*))?");
  private static final Pattern BROKER =
      Pattern.compile("(?:[\\w.-]+|\\[[0-9a-fA-F:.]+\\]):(\\d{1,5})");
  private static final Pattern TOPIC = Pattern.compile("(?!\\.\\.?$)[\\w.-]{1,249}");

  static Address parse(String text) throws QueueException {
    Matcher parts = WHOLE.matcher(text);
    if (!parts.matches()) {
      throw new QueueException(text, "a Kafka queue is written kafka://host:port/topic?group=name");
    }
    if (!areBrokers(parts.group(1))) {
      throw new QueueException(text, BROKER_RULE);
    }
    if (!isTopic(parts.group(2))) {
      throw new QueueException(text, TOPIC_RULE);
    }
    String options = requireNonNullElse(parts.group(3), GROUP_OPTION + DEFAULT_GROUP);
    if (!options.startsWith(GROUP_OPTION)
        || options.equals(GROUP_OPTION)
        || options.contains("&")) {
      throw new QueueException(text, "the only option is ?group=name");
    }
    return new Address(parts.group(1), parts.group(2), options.substring(GROUP_OPTION.length()));
  }

  static boolean areBrokers(String text) {
    return Arrays.stream(text.split(",", -1))
        .map(BROKER::matcher)
        .allMatch(port -> port.matches() && Integer.parseInt(port.group(1)) <= MAX_PORT);
  }

  static boolean isTopic(String text) {
    return TOPIC.matcher(text).matches();
  }

  @Override
  public String toString() {
    return "kafka://" + brokers + "/" + topic + "?" + GROUP_OPTION + group;
  }
}
