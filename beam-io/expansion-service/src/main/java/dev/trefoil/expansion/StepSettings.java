package dev.trefoil.expansion;

import static java.util.Objects.requireNonNull;

import dev.trefoil.beam.api.TrefoilStep;
import dev.trefoil.lang.format.Locales;
import dev.trefoil.lang.format.Zones;
import dev.trefoil.lang.runtime.Settings;
import java.util.Map;
import java.util.Optional;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.schemas.Schema.FieldType;
import org.apache.beam.sdk.schemas.transforms.SchemaTransform;
import org.apache.beam.sdk.values.PCollectionRowTuple;
import org.apache.beam.sdk.values.Row;

/**
 * The configuration of both providers. A row cannot hold keys of any shape, nor a map in order, so
 * all but the commonest settings come as YAML in a text.
 */
final class StepSettings {
  static final Schema SCHEMA =
      Schema.of(
          field(
              "type",
              FieldType.STRING,
              "The step's type, such as Normalize or ReadFromCsv; Map by default."),
          field("code", FieldType.STRING, "The CTL code."),
          field("settings", FieldType.STRING, "The other keys of the step's config, as YAML."),
          field(
              "parameters",
              FieldType.map(FieldType.STRING, FieldType.STRING),
              "The values of the parameters in the code and the settings."),
          field("time_zone", FieldType.STRING, "The time zone of dates; UTC by default."),
          field("locale", FieldType.STRING, "The locale of formats; en.US by default."),
          field("on_loss", FieldType.STRING, "warn (the default), reject or ignore."),
          field(
              "error_handling",
              FieldType.row(Schema.builder().addStringField("output").build()),
              "Names an output for bad records."));

  private StepSettings() {}

  private static Schema.Field field(String name, FieldType type, String description) {
    return Schema.Field.nullable(name, type).withDescription(description);
  }

  static SchemaTransform transformOf(Row config) {
    TrefoilStep step = stepOf(config);
    return new SchemaTransform() {
      private static final long serialVersionUID = 1;

      @Override
      public PCollectionRowTuple expand(PCollectionRowTuple input) {
        return input.apply(step);
      }
    };
  }

  private static TrefoilStep stepOf(Row config) {
    String code = config.getString("code");
    Map<String, String> parameters = config.getMap("parameters");
    Row errors = config.getRow("error_handling");
    TrefoilStep step =
        TrefoilStep.of(text(config, "type").orElse("Map"))
            .withYaml(text(config, "settings").orElse("{}"))
            .withParameters(parameters == null ? Map.of() : parameters)
            .withOnLoss(text(config, "on_loss").orElse("warn"))
            .withRegion(
                text(config, "time_zone").map(Zones::of).orElse(Settings.DEFAULT.zone()),
                text(config, "locale").map(Locales::of).orElse(Settings.DEFAULT.locale()));
    step = code == null ? step : step.with("code", code);
    return errors == null
        ? step
        : step.with("error_handling", Map.of("output", requireNonNull(errors.getString("output"))));
  }

  private static Optional<String> text(Row config, String key) {
    return Optional.ofNullable(config.getString(key));
  }
}
