package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.Committer;
import dev.trefoil.connectors.queue.QueueException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/**
 * Commits the offsets that a dead run had noted. A client's settings may hold secrets and stay out
 * of the note, so where there were any, only a step that reads the topic can do this.
 */
public final class OffsetCommitter implements Committer {
  private static final String KIND = "kafka-offsets";
  private static final String BROKERS = "brokers";
  private static final String TOPIC = "topic";
  private static final String GROUP = "group";
  private static final String OFFSETS = "offsets";
  private static final String NEEDS_SETTINGS = "needs-settings";
  private static final Set<String> NOT_FOR_CONNECTING =
      Set.of(ConsumerConfig.GROUP_ID_CONFIG, ConsumerConfig.AUTO_OFFSET_RESET_CONFIG);

  static CommitAction action(Topic topic, Map<Integer, Long> offsets) {
    String pairs =
        new TreeMap<>(offsets)
            .entrySet().stream()
                .map(each -> each.getKey() + ":" + each.getValue())
                .collect(Collectors.joining(","));
    return new CommitAction(
        KIND,
        topic.label(),
        List.of(),
        Map.of(
            BROKERS, topic.brokers(),
            TOPIC, topic.name(),
            GROUP, topic.settings().getOrDefault(ConsumerConfig.GROUP_ID_CONFIG, ""),
            OFFSETS, pairs,
            NEEDS_SETTINGS,
                Boolean.toString(!NOT_FOR_CONNECTING.containsAll(topic.settings().keySet()))));
  }

  /** Whether a topic's settings are for the brokers of an action. */
  static boolean isFor(Topic topic, CommitAction action) {
    return action.kind().equals(KIND) && topic.brokers().equals(action.values().get(BROKERS));
  }

  static void commitWith(Map<String, String> settings, CommitAction action) throws IOException {
    Map<String, String> ofGroup = new HashMap<>(settings);
    ofGroup.put(ConsumerConfig.GROUP_ID_CONFIG, action.value(GROUP));
    Map<Integer, Long> offsets = new HashMap<>();
    Matcher pair = Pattern.compile("(\\d{1,9}):(\\d{1,18})").matcher(action.value(OFFSETS));
    while (pair.find()) {
      offsets.put(Integer.valueOf(pair.group(1)), Long.valueOf(pair.group(2)));
    }
    Topic topic = Topic.ofStep(action.value(BROKERS), action.value(TOPIC), ofGroup);
    try (TopicConsumer consumer = new TopicConsumer(topic, TopicConsumer::printWarning)) {
      consumer.commit(offsets);
    } catch (QueueException e) {
      throw new IOException(e.reason(topic.label()), e);
    }
  }

  @Override
  public boolean handles(CommitAction action) {
    return action.kind().equals(KIND) && "false".equals(action.values().get(NEEDS_SETTINGS));
  }

  @Override
  public void commit(CommitAction action) throws IOException {
    commitWith(Map.of(), action);
  }
}
