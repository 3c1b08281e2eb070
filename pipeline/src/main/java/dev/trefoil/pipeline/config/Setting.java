package dev.trefoil.pipeline.config;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.ConfigValue;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.yaml.Node;
import dev.trefoil.pipeline.yaml.YamlReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One value of a pipeline file, under the key that names it. Each way of reading it reports what
 * does not fit, and then throws {@link ConfigException}.
 */
public record Setting(Node.Scalar key, Node node, LoadContext loading) implements ConfigValue {
  private static final Pattern DURATION =
      Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?) ?(ms|s|m|h|d|)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "", 1000L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

  @Override
  public String name() {
    return key.text();
  }

  @Override
  public Span span() {
    return node.span().start() == node.span().end() ? key.span() : node.span();
  }

  @Override
  public ConfigException mistake(String message, String hint) {
    loading.diagnostics().error(span(), message, hint);
    return new ConfigException();
  }

  /** A mistake in the key, or in the value as a whole. */
  @Override
  public ConfigException keyMistake(String message, String hint) {
    loading.diagnostics().error(key.span(), message, hint);
    return new ConfigException();
  }

  /** Where it starts: at its first key, if it has keys. */
  public Span start() {
    return node instanceof Node.Mapping mapping && !mapping.entries().isEmpty()
        ? mapping.entries().get(0).key().span()
        : key.span();
  }

  /** The same value, as if a key of this name held it. */
  public Setting under(String name) {
    return new Setting(new Node.Scalar(name, Node.Style.PLAIN, key.span()), node, loading);
  }

  /** The key itself, as a value. */
  public Setting keyAsValue() {
    return with(key);
  }

  @Override
  public boolean isScalar() {
    return node instanceof Node.Scalar;
  }

  public boolean isMapping() {
    return node instanceof Node.Mapping;
  }

  @Override
  public String text() {
    return loading.expand(scalar("one value"));
  }

  @Override
  public boolean flag() {
    String text = text().toLowerCase(Locale.ROOT);
    if (!text.equals("true") && !text.equals("false")) {
      throw expected("true or false");
    }
    return text.equals("true");
  }

  @Override
  public long whole(long least, long most) {
    String text = text();
    if (text.matches("[-+]?\\d{1,18}")
        && Long.parseLong(text) >= least
        && Long.parseLong(text) <= most) {
      return Long.parseLong(text);
    }
    throw expected(
        least == Long.MIN_VALUE
            ? "a whole number"
            : "a whole number from " + least + (most == Long.MAX_VALUE ? " up" : " to " + most));
  }

  public BigDecimal fraction() {
    String text = text();
    if (text.matches("\\d*\\.?\\d+([eE]-\\d{1,2})?")
        && new BigDecimal(text).compareTo(BigDecimal.ONE) <= 0) {
      return new BigDecimal(text);
    }
    throw expected("a share from 0 to 1, such as 0.01");
  }

  /** A length of time in milliseconds. A bare number is seconds. */
  @Override
  public long duration() {
    Matcher parts = DURATION.matcher(text());
    if (parts.matches()) {
      BigDecimal millis =
          new BigDecimal(parts.group(1))
              .multiply(BigDecimal.valueOf(requireNonNull(MILLIS.get(parts.group(2)))));
      if (millis.stripTrailingZeros().scale() <= 0
          && millis.compareTo(BigDecimal.TEN.pow(15)) < 0) {
        return millis.longValueExact();
      }
    }
    throw expected("a length of time, such as 500ms, 30s, 5m, 1h or 7d");
  }

  /** A number of bytes, bare or as in {@code 16KiB}. */
  @Override
  public int size() {
    Matcher parts = Pattern.compile("(\\d{1,10}) ?(?:([KMG])i?)?B?").matcher(text());
    if (parts.matches()) {
      int shift = parts.group(2) == null ? 0 : 10 * (1 + "KMG".indexOf(parts.group(2)));
      if (Long.parseLong(parts.group(1)) <= Integer.MAX_VALUE >> shift) {
        return Integer.parseInt(parts.group(1)) << shift;
      }
    }
    throw expected("a size below 2GiB, such as 4096 or 128MiB");
  }

  /**
   * One character. {@code \t} and {@code tab} stand for a tab even without YAML's double quotes.
   */
  @Override
  public char character() {
    String text = text();
    if (text.equals("\\t") || text.equals("tab")) {
      return '\t';
    }
    if (text.length() != 1) {
      throw expected("one character");
    }
    return text.charAt(0);
  }

  /** One of the given words; {@code what} names their kind for the message. */
  @Override
  public String oneOf(Collection<String> words, String what) {
    String text = text();
    if (!words.contains(text)) {
      throw mistake(
          "there is no " + what + " '" + text + "'", Suggestions.closestOrAll(text, words));
    }
    return text;
  }

  /** The position of the field that this names. */
  @Override
  public int fieldOf(RecordType type) {
    return fieldOf(type, text());
  }

  public int fieldOf(RecordType type, String field) {
    return fieldOf(type, field, "the input");
  }

  /** The position of the field with a name or a label. Messages call the records {@code owner}. */
  public int fieldOf(RecordType type, String field, String owner) {
    int position =
        type.indexOf(field) >= 0
            ? type.indexOf(field)
            : type.fields().stream().map(Field::label).toList().indexOf(field);
    if (position < 0) {
      throw mistake(
          owner + " has no field '" + field + "'",
          Suggestions.closestOrAll(field, type.fieldNames()));
    }
    return position;
  }

  @Override
  public FilePath path() {
    return pathIn(loading.folder());
  }

  /** The path of a CTL file, which a job jar holds. */
  public Path codePath() {
    FilePath path = pathIn(loading.codeFolder());
    return Path.of(path.folder()).resolve(path.written());
  }

  private FilePath pathIn(String folder) {
    String text = text();
    if (text.isEmpty() || text.indexOf('\0') >= 0) {
      throw expected("a path");
    }
    return new FilePath(loading.folderOf(scalar("a path"), folder), text);
  }

  /** CTL text. Its parameters are left for the compiler, which keeps them from becoming code. */
  public Snippet code() {
    if (node instanceof Node.Sequence || isMapping()) {
      throw mistake(
          "YAML takes this for a list or a map, but '" + name() + "' is CTL",
          "put it in single quotes");
    }
    Snippet code = ((Node.Scalar) node).asCode();
    loading.requireValues(code.text());
    return code;
  }

  /** The items of a list. One value stands for a list of one. */
  @Override
  public List<Setting> items() {
    return node instanceof Node.Sequence list
        ? list.items().stream().map(this::with).toList()
        : List.of(this);
  }

  /** The values under names that the user picks. */
  public List<Setting> entries() {
    if (node.isNull()) {
      return List.of();
    }
    if (!(node instanceof Node.Mapping mapping)) {
      throw expected("keys with values");
    }
    return mapping.entries().stream()
        .map(entry -> new Setting(entry.key(), entry.value(), loading))
        .toList();
  }

  /** The values under known keys; {@code owner} names the whole for messages. */
  @Override
  public Section section(String owner, List<Key> keys) {
    return new Section(owner, key.span(), entries(), keys, loading);
  }

  private Setting with(Node value) {
    return new Setting(key, value, loading);
  }

  private Node.Scalar scalar(String what) {
    if (node instanceof Node.Scalar scalar
        && !(scalar.style() == Node.Style.PLAIN && scalar.text().isEmpty())) {
      return scalar;
    }
    throw expected(what);
  }

  private ConfigException expected(String what) {
    String found =
        node instanceof Node.Scalar scalar
            ? node.isNull() ? "has no value" : "is " + Display.quoted(loading.expand(scalar))
            : isMapping() ? "holds keys" : "is a list";
    return mistake("'" + name() + "' must be " + what + ", but it " + found, causeInYaml());
  }

  /**
   * A hint for the message, if YAML has probably read the value otherwise than its writer meant.
   */
  private String causeInYaml() {
    if (node instanceof Node.Scalar scalar) {
      return scalar.style() == Node.Style.PLAIN && scalar.text().matches("(?s)\\w+:[^\\s/].*")
          ? "put a space after the colon"
          : "";
    }
    return span().text().startsWith("{{") || span().text().startsWith("{$")
        ? "a parameter is written ${name}"
        : "";
  }

  @Override
  public Setting parsed() {
    SourceFile file = new SourceFile("the " + name() + " at " + span(), text());
    return with(YamlReader.read(file, loading.diagnostics()).orElseThrow(ConfigException::new));
  }

  @Override
  public String pipelineFolder() {
    return loading.folder();
  }

  @Override
  public void keyWarning(String message, String hint) {
    loading.diagnostics().warning(key.span(), message, hint);
  }
}
