package dev.trefoil.pipeline.steps.validation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.yaml.Node;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Reads a part of a pipeline file as JSON, with its parameters replaced. */
final class YamlAsJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private YamlAsJson() {}

  static JsonNode of(Setting setting) {
    if (setting.isMapping()) {
      ObjectNode object = NODES.objectNode();
      setting.entries().forEach(entry -> object.set(entry.name(), of(entry)));
      return object;
    } else if (!(setting.node() instanceof Node.Scalar scalar)) {
      return NODES.arrayNode().addAll(setting.items().stream().map(YamlAsJson::of).toList());
    } else if (scalar.isNull()) {
      return NODES.nullNode();
    } else {
      return scalar.style() == Node.Style.PLAIN
          ? plain(setting.text())
          : NODES.textNode(setting.text());
    }
  }

  private static JsonNode plain(String text) {
    if (text.matches("[Tt]rue|TRUE|[Ff]alse|FALSE")) {
      return NODES.booleanNode(Boolean.parseBoolean(text));
    } else if (text.matches("-?(0|[1-9]\\d{0,999})")) {
      return NODES.numberNode(new BigInteger(text));
    }
    return text.matches("-?(0|[1-9]\\d{0,999})(\\.\\d{1,999})?([eE][-+]?\\d{1,3})?")
        ? NODES.numberNode(new BigDecimal(text))
        : NODES.textNode(text);
  }
}
