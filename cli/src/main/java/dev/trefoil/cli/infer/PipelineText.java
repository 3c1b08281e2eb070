package dev.trefoil.cli.infer;

import dev.trefoil.cli.Plural;
import dev.trefoil.cli.TerminalText;
import dev.trefoil.lang.types.Field;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells findings as a pipeline file. Whatever the names hold stays text. */
final class PipelineText {
  private static final Pattern BARE =
      Pattern.compile("(?!(?i:null|true|false)$)[\\p{L}_][\\p{L}\\p{Nd}_./-]*");

  private static final Pattern COMMENT_LINE = Pattern.compile("\\S.{0,84}(?= |$)|\\S+");

  /** YAML finds a longer key only after a question mark. */
  private static final int LONGEST_PLAIN_KEY = 1000;

  private final Findings findings;
  private final StringBuilder text = new StringBuilder();

  private PipelineText(Findings findings) {
    this.findings = findings;
  }

  static String of(String input, Findings findings) {
    PipelineText pipeline = new PipelineText(findings);
    pipeline.preamble(input);
    pipeline.schema();
    pipeline.steps();
    return pipeline.text.toString();
  }

  private void preamble(String input) {
    RowCount rows = findings.rows();
    comment(
        "",
        "Inferred from "
            + Plural.of(rows.good + rows.bad, "record")
            + ". Paths are relative to this file.");
    findings.remarks().forEach(remark -> comment("", remark));
    String output = "out/" + stem(input);
    line("parameters:");
    line("  input: " + verbatim(input));
    line("  output: " + scalar(output + "-typed" + findings.format().suffix()));
    if (rows.bad > 0) {
      line("  rejected: " + scalar(output + "-rejected.jsonl"));
    }
    if (input.contains("${")
        || findings.columns().stream().anyMatch(column -> column.field().label().contains("${"))) {
      line("  dollar: \"$\"  # keeps a name from being taken for a parameter");
    }
    line("\noptions: {on_loss: reject}");
  }

  /** The file's name without its suffixes, in letters that are safe in any path. */
  private static String stem(String input) {
    String name =
        input
            .substring(input.lastIndexOf('/') + 1)
            .replaceFirst("(?s)\\..*", "")
            .replaceAll("[^\\p{L}\\p{Nd}_]+", "-")
            .replaceAll("^-|-$", "");
    return name.isEmpty()
        ? "records"
        : name.substring(
            0, name.offsetByCodePoints(0, Math.min(50, name.codePointCount(0, name.length()))));
  }

  private void schema() {
    line("\nschemas:\n  Row:");
    for (Column column : findings.columns()) {
      if (!column.remark().isEmpty()) {
        comment("    ", column.remark());
      }
      String key = scalar(column.field().name());
      line(
          "    "
              + (key.length() > LONGEST_PLAIN_KEY ? "? " + key + "\n    " : key)
              + ": "
              + type(column.field(), PipelineText::verbatim));
    }
  }

  /** What follows a field's name in a schema. */
  static String type(Field field, UnaryOperator<String> scalar) {
    StringJoiner keys = new StringJoiner("");
    Optional.ofNullable(field.format().pattern())
        .ifPresent(pattern -> keys.add(", format: " + TerminalText.quoted(pattern)));
    Optional.ofNullable(field.format().locale())
        .ifPresent(locale -> keys.add(", locale: " + locale));
    if (!field.label().equals(field.name())) {
      keys.add(", label: " + scalar.apply(field.label()));
    }
    return keys.length() == 0
        ? field.typeName()
        : "{type: " + scalar(field.typeName()) + keys + "}";
  }

  private void steps() {
    RowCount rows = findings.rows();
    text.append(
        """

        pipeline:
          type: chain
          transforms:
            - type: %s
              name: Read
              config:
                path: ${input}
        """
            .formatted(findings.format().reader()));
    if (findings.format().takesSchema()) {
      line("        schema: Row");
    }
    findings.options().forEach((key, value) -> line("        " + key + ": " + value(value)));
    if (rows.bad > 0) {
      comment(
          "        ",
          "No schema fits "
              + Plural.of(rows.bad, "record")
              + ". The first is "
              + rows.firstProblem);
      line("        error_handling: {output: rejected}");
    }
    text.append(
        """
            - type: %s
              name: Write
              config:
                path: ${output}
        """
            .formatted(findings.format().writer()));
    if (rows.bad > 0) {
      text.append(
          """
            extra_transforms:
              - type: WriteToJson
                name: WriteRejected
                input: Read.rejected
                config:
                  path: ${rejected}
          """);
    }
  }

  private static String value(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(PipelineText::value).collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof String word ? scalar(word) : value.toString();
  }

  private static String verbatim(String value) {
    return scalar(value.replace("${", "${dollar}{"));
  }

  private static String scalar(String value) {
    return BARE.matcher(value).matches() ? value : TerminalText.quoted(value);
  }

  private void comment(String indent, String remark) {
    Matcher lines = COMMENT_LINE.matcher(TerminalText.line(remark));
    while (lines.find()) {
      line(indent + "# " + lines.group());
    }
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
