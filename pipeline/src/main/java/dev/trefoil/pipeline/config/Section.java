package dev.trefoil.pipeline.config;

import dev.trefoil.connectors.api.Config;
import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.pipeline.yaml.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The values under a known set of keys. Any other key is reported, never ignored. */
public final class Section implements Config {
  private final String owner;
  private final Span span;
  private final LoadContext loading;
  private final Map<String, Setting> values = new LinkedHashMap<>();
  private boolean hasStrayKey;

  public Section(
      String owner, Span span, List<Setting> entries, List<Key> keys, LoadContext loading) {
    this.owner = owner;
    this.span = span;
    this.loading = loading;
    for (Setting entry : respelled(owner, entries, keys)) {
      Optional<Key> key =
          keys.stream().filter(known -> known.name().equals(entry.name())).findFirst();
      if (key.isEmpty()) {
        List<String> names =
            keys.stream()
                .filter(known -> known.shape() != Shape.Simple.LACKING)
                .map(Key::name)
                .toList();
        reject(
            entry,
            owner + " has no key '" + entry.name() + "'",
            names.isEmpty()
                ? "remove it"
                : Suggestions.closest(entry.name(), names)
                    .map(name -> "'" + name + "' is already given; remove one of the two")
                    .orElse("its keys are " + String.join(", ", names)));
      } else if (key.get().shape() == Shape.Simple.LACKING) {
        reject(
            entry,
            "Trefoil does not support Beam YAML's '" + entry.name() + "'",
            key.get().description());
      } else {
        values.put(entry.name(), entry);
      }
    }
  }

  /**
   * Reports each key that is close to an absent one, and reads it as that one, so that nothing
   * which depends on it is reported too.
   */
  public static List<Setting> respelled(String owner, List<Setting> entries, List<Key> keys) {
    List<String> absent = new ArrayList<>();
    keys.stream()
        .filter(key -> key.shape() != Shape.Simple.LACKING)
        .forEach(key -> absent.add(key.name()));
    entries.forEach(entry -> absent.remove(entry.name()));
    List<Setting> read = new ArrayList<>();
    for (Setting entry : entries) {
      boolean known = keys.stream().anyMatch(key -> key.name().equals(entry.name()));
      Optional<String> meant = known ? Optional.empty() : Suggestions.closest(entry.name(), absent);
      meant.ifPresent(
          name -> {
            absent.remove(name);
            entry
                .loading()
                .diagnostics()
                .error(
                    entry.key().span(),
                    owner + " has no key '" + entry.name() + "'",
                    "did you mean '" + name + "'?");
          });
      read.add(meant.map(entry::under).orElse(entry));
    }
    return read;
  }

  public LoadContext loading() {
    return loading;
  }

  private void reject(Setting entry, String message, String hint) {
    loading.diagnostics().error(entry.key().span(), message, hint);
    hasStrayKey = true;
  }

  /**
   * Whether an unknown key was reported. It may be a misspelling of one that seems to be missing.
   */
  public boolean hasStrayKey() {
    return hasStrayKey;
  }

  public boolean mentions(String key) {
    return values.containsKey(key);
  }

  @Override
  public Optional<Setting> get(Key key) {
    return Optional.ofNullable(values.get(key.name())).filter(value -> !value.node().isNull());
  }

  /** The texts under a key as they are spelled, even where YAML would take one for null. */
  @Override
  public List<String> spelled(Key key) {
    return Stream.ofNullable(values.get(key.name()))
        .flatMap(value -> value.items().stream())
        .filter(item -> !(item.node() instanceof Node.Scalar scalar && scalar.text().isEmpty()))
        .map(Setting::text)
        .toList();
  }

  @Override
  public Setting require(Key key) {
    return get(key)
        .orElseThrow(
            () -> missing("the key '" + key.name() + "'", "it takes: " + key.description()));
  }

  public ConfigException missing(String what, String hint) {
    if (!hasStrayKey) {
      loading.diagnostics().error(span, owner + " needs " + what, hint);
    }
    return new ConfigException();
  }

  @Override
  public boolean flag(Key key, boolean otherwise) {
    return get(key).map(Setting::flag).orElse(otherwise);
  }

  /** The items under a key; none where it is absent. */
  @Override
  public List<Setting> items(Key key) {
    return get(key).map(Setting::items).orElse(List.of());
  }

  @Override
  public List<Setting> entries(Key key) {
    return get(key).map(Setting::entries).orElse(List.of());
  }

  /** Refuses two keys that cannot stand together. */
  public void exclusive(Key first, Key second) {
    if (get(first).isPresent() && get(second).isPresent()) {
      throw require(second)
          .keyMistake(
              owner + " takes '" + first.name() + "' or '" + second.name() + "', not both",
              "remove one of the two");
    }
  }
}
