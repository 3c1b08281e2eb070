package dev.trefoil.pipeline.load;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.lang.format.Locales;
import dev.trefoil.lang.format.Zones;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.OnLoss;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.pipeline.config.Setting;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;

/** The {@code options} of a pipeline file: Trefoil's own, and any of Beam's. */
record PipelineFileOptions(List<Setting> entries) {
  private static final String TIME_ZONE = "time_zone";
  private static final String LOCALE = "locale";
  private static final String ON_LOSS = "on_loss";
  private static final List<String> OWN = List.of(TIME_ZONE, LOCALE, ON_LOSS);

  ZoneId zone() {
    return own(TIME_ZONE, Zones::of).orElse(Settings.DEFAULT.zone());
  }

  Locale locale() {
    return own(LOCALE, Locales::of).orElse(Settings.DEFAULT.locale());
  }

  OnLoss onLoss() {

    return entry(ON_LOSS)
        .flatMap(
            entry ->
                ConfigException.attempt(() -> entry.oneOf(OnLoss.words(), "choice for on_loss")))
        .map(word -> OnLoss.valueOf(word.toUpperCase(Locale.ROOT)))
        .orElse(OnLoss.WARN);
  }

  private Optional<Setting> entry(String name) {
    return entries.stream().filter(entry -> entry.name().equals(name)).findFirst();
  }

  private <T> Optional<T> own(String name, Function<String, T> read) {
    return entry(name)
        .flatMap(
            entry ->
                ConfigException.attempt(
                    () -> {
                      try {
                        return read.apply(entry.text());
                      } catch (CtlError error) {
                        throw entry.mistake(error.getMessage(), "");
                      }
                    }));
  }

  /** Beam YAML spells them in snake case, and Java in camel case. Either will do. */
  List<String> beamArguments() {
    List<Setting> others = entries.stream().filter(entry -> !OWN.contains(entry.name())).toList();
    if (others.isEmpty()) {
      return List.of();
    }
    EngineOptions engine =
        ServiceLoader.load(EngineOptions.class, EngineOptions.class.getClassLoader())
            .findFirst()
            .orElseThrow();
    Set<String> known = engine.names();
    return ConfigException.each(others, entry -> argument(entry, known, engine));
  }

  private static String argument(Setting entry, Set<String> known, EngineOptions engine) {
    String name =
        known.stream()
            .filter(entry.name().replace("_", "")::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(() -> unknown(entry, known));
    String argument =
        "--" + name + "=" + String.join(",", entry.items().stream().map(Setting::text).toList());
    try {
      engine.check(argument);
    } catch (IllegalArgumentException e) {
      throw entry.mistake(String.valueOf(e.getMessage()), "");
    }
    return argument;
  }

  private static ConfigException unknown(Setting entry, Set<String> known) {
    List<String> names = new ArrayList<>(OWN);
    known.forEach(name -> names.add(name.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT)));
    String hint = Suggestions.didYouMean(entry.name(), names);
    return entry.keyMistake(
        "there is no option '" + entry.name() + "'",
        hint.isEmpty()
            ? "the options are " + String.join(", ", OWN) + ", and those of Beam and of the runner"
            : hint);
  }
}
