package dev.trefoil.reference;

import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.pipeline.load.PipelineFile;
import dev.trefoil.pipeline.load.Transform;
import dev.trefoil.pipeline.reference.NamedShapes;
import dev.trefoil.pipeline.schema.Schemas;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import dev.trefoil.pipeline.steps.time.WindowInto;
import dev.trefoil.pipeline.steps.validation.ValidateWithSchema;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The reference of keys and steps, in Markdown. */
final class StepReference {
  /** Keys that are spelled out once, however many steps have them. */
  private static final List<Key> SHARED =
      List.of(VertexBuilder.ERROR_HANDLING, WindowInto.WINDOWING);

  private final StringBuilder page = new StringBuilder();

  private StepReference() {}

  /** All of the page below its title. */
  static String of(List<StepType> types) {
    StepReference reference = new StepReference();
    reference.page.append("| Step | Does |\n|---|---|\n");
    types.forEach(
        type ->
            reference.row(
                "[" + type.name() + "](#" + type.name().toLowerCase(Locale.ROOT) + ")",
                type.description()));
    reference.section("## The file", "The keys at the top of a pipeline file.", PipelineFile.KEYS);
    reference.section(
        "## A field",
        "A schema is `name: type` for each field, or these keys under the field's name.",
        Schemas.FIELD_KEYS);
    reference.section("## A step", "The keys beside a step's `type`.", Transform.STEP_KEYS);
    reference.section(
        "## A chain or a composite",
        "Both hold further steps, and may stand wherever a step does. Without `type` it is a composite.",
        NamedShapes.nestingKeys());
    reference.section(
        "## Any step's config",
        "This key may stand in the `config` of every step that has an output.",
        List.of(ValidateWithSchema.OUTPUT_SCHEMA));
    for (Key key : SHARED) {
      reference.section("## " + key.name(), key.description(), nested(key.shape()).toList());
    }
    reference.page.append("\n## The steps\n");
    types.forEach(
        type ->
            reference.section(
                "### " + type.name(), type.description() + " " + inputsOf(type), type.keys()));
    return reference.page.toString();
  }

  private static String inputsOf(StepType type) {
    return switch (type.inputs()) {
      case NONE -> "It takes no input.";
      case ONE -> "It takes one input, or a list of them.";
      case NAMED -> "Its `input` may give each of several steps an alias.";
    };
  }

  private void section(String heading, String introduction, List<Key> keys) {
    page.append('\n').append(heading).append("\n\n").append(introduction).append('\n');
    if (!keys.isEmpty()) {
      page.append("\n| Key | Value | Meaning |\n|---|---|---|\n");
      rows("", keys);
    }
  }

  private void rows(String prefix, List<Key> keys) {
    for (Key key : NamedShapes.supported(keys)) {
      boolean shared = SHARED.contains(key);
      String value = shared ? "[keys](#" + key.name() + ")" : describe(key.shape());
      row(
          "`" + prefix + key.name() + "`",
          value + (key.required() ? "; required" : ""),
          key.description());
      if (!shared) {
        rows(
            prefix + key.name() + (key.shape() instanceof Shape.Named ? ".NAME." : "."),
            nested(key.shape()).toList());
      }
    }
  }

  private void row(String... cells) {
    Stream.of(cells)
        .forEach(cell -> page.append("| ").append(cell.replace("|", "\\|")).append(' '));
    page.append("|\n");
  }

  private static Stream<Key> nested(Shape shape) {
    if (shape instanceof Shape.Named named) {
      return nested(named.value());
    } else if (shape instanceof Shape.ListOf list) {
      return nested(list.item());
    } else if (shape instanceof Shape.Either either) {
      return Stream.concat(nested(either.first()), nested(either.second()));
    }
    return shape instanceof Shape.Keys keys ? keys.keys().stream() : Stream.empty();
  }

  /** What a value looks like, in a few words of Markdown. */
  private static String describe(Shape shape) {
    if (shape instanceof Shape.Choice choice) {
      return choice.words().stream().collect(Collectors.joining("`, `", "`", "`"));
    } else if (shape instanceof Shape.ListOf list) {
      return "a list" + each(list.item());
    } else if (shape instanceof Shape.Named named) {
      return "names" + each(named.value());
    } else if (shape instanceof Shape.Either either) {
      return describe(either.first()) + ", or " + describe(either.second());
    } else if (shape instanceof Shape.Simple simple) {
      return switch (simple) {
        case TEXT -> "text";
        case FLAG -> "`true` or `false`";
        case WHOLE_NUMBER -> "a whole number";
        case NUMBER -> "a number";
        case TEXTS -> "text or a list";
        case CODE -> "CTL code";
        case EXPRESSION -> "a CTL expression";
        case SCHEMA -> "a schema's name or fields";
        case TRANSFORM -> "a step";
        case ANYTHING, LACKING -> "any value";
      };
    }
    return "keys";
  }

  private static String each(Shape item) {
    return item == Shape.Simple.ANYTHING ? "" : " (each: " + describe(item) + ")";
  }
}
