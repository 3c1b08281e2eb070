package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.lang.source.Suggestions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;

/**
 * Checks the settings that a step gives Kafka's consumer or producer.
 *
 * @param known those that the client defines
 */
record ClientSettings(ConfigDef known, String brokers, List<? extends ConfigValue> entries) {
  /** The clients read these, but do not define them. */
  private static final Pattern UNDEFINED =
      Pattern.compile("config\\.providers(\\..+)?|metrics\\.(context\\..+|jmx\\..+)");

  private static final Pattern SERIALIZER = Pattern.compile("(key|value)\\.(de)?serializer");

  /** These leave a message's bytes as the step's format has them. */
  private static final Pattern PLAIN_SERIALIZER =
      Pattern.compile(
          "org\\.apache\\.kafka\\.common\\.serialization\\.(ByteArray|Bytes|ByteBuffer|String)(Des|S)erializer");

  private static final Set<String> PLUG_INS =
      Set.of(ProducerConfig.INTERCEPTOR_CLASSES_CONFIG, "metric.reporters", "security.providers");

  Map<String, String> read() {
    Map<String, String> settings = new HashMap<>();
    ConfigException.each(
        entries,
        entry -> {
          refuseUnsafe(entry);
          ConfigDef.ConfigKey key = known.configKeys().get(entry.name());
          if (key == null) {
            checkName(entry);
          } else {
            checkValue(entry, key);
          }
          settings.put(entry.name(), entry.text());
          return entry;
        });
    return settings;
  }

  private void refuseUnsafe(ConfigValue entry) {
    String name = entry.name();
    String refusal = "Trefoil does not support the setting '" + name + "'";
    if (SERIALIZER.matcher(name).matches() && !PLAIN_SERIALIZER.matcher(entry.text()).matches()) {
      throw entry.mistake(refusal + " with this class", "the step's 'format' decides it");
    }
    if (name.equals(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG)
        && !entry.text().replace(" ", "").equals(brokers)) {
      throw entry.mistake("these are not the brokers of 'bootstrap_servers'", "leave it out");
    }
    if (!known.names().contains(name)) {
      return;
    }
    if (name.equals(ProducerConfig.TRANSACTIONAL_ID_CONFIG)) {
      throw entry.keyMistake(refusal, "sending is no transaction: delivery is at least once");
    }
    if (name.equals(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG)
        && entry.text().strip().equalsIgnoreCase("true")) {
      throw entry.mistake(
          refusal + ", which would lose the messages of a run that fails",
          "with a group.id, offsets are committed when the run has succeeded");
    }
  }

  /** Kafka passes over a name that it does not know, so a misspelt group.id would go unnoticed. */
  private void checkName(ConfigValue entry) {
    String name = entry.name();
    if (UNDEFINED.matcher(name).matches()) {
      return;
    }
    boolean misplaced =
        ConsumerConfig.configNames().contains(name) || ProducerConfig.configNames().contains(name);
    String unknown = "Kafka's client has no setting '" + name + "'";
    String likely = misplaced ? "" : Suggestions.didYouMean(name, known.names());
    if (!likely.isEmpty()) {
      throw entry.keyMistake(unknown, likely);
    }
    if (misplaced || !hasPlugIn()) {
      entry.keyWarning(unknown, "leave it out");
    }
  }

  /** A class that the client loads may have settings of its own. */
  private boolean hasPlugIn() {
    return entries.stream()
        .map(ConfigValue::name)
        .anyMatch(name -> name.endsWith(".class") || PLUG_INS.contains(name));
  }

  /** A class, and what a config provider reads, may be on the workers alone. */
  private void checkValue(ConfigValue entry, ConfigDef.ConfigKey key) {
    boolean provided =
        entry.text().contains("${")
            && entries.stream()
                .anyMatch(other -> other.name().equals(AbstractConfig.CONFIG_PROVIDERS_CONFIG));
    if (provided || key.type == ConfigDef.Type.CLASS) {
      return;
    }
    try {
      Object value = ConfigDef.parseType(key.name, entry.text(), key.type);
      if (key.validator != null) {
        key.validator.ensureValid(key.name, value);
      }
    } catch (org.apache.kafka.common.config.ConfigException e) {
      throw entry.mistake(String.valueOf(e.getMessage()), "");
    }
  }
}
