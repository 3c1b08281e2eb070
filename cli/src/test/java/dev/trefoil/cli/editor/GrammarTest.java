package dev.trefoil.cli.editor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trefoil.lang.runtime.DateUnit;
import dev.trefoil.lang.runtime.ReturnCode;
import dev.trefoil.lang.syntax.Keywords;
import dev.trefoil.lang.types.Primitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GrammarTest {
  private static final Path FOLDER = Path.of("../editors/vscode");

  @Test
  void everyWordOfTheLanguageIsHighlighted() throws IOException {
    List<Pattern> patterns = new ArrayList<>();
    for (JsonNode rule : read("syntaxes/ctl.tmLanguage.json").get("patterns")) {
      patterns.add(Pattern.compile(rule.path(rule.has("match") ? "match" : "begin").asText()));
    }
    Predicate<String> highlighted =
        word -> patterns.stream().anyMatch(pattern -> pattern.matcher(word).matches());
    assertThat(Keywords.keywords()).allMatch(highlighted);
    assertThat(
            Stream.<Object[]>of(Primitive.values(), DateUnit.values(), ReturnCode.values())
                .flatMap(Stream::of)
                .map(Object::toString))
        .allMatch(highlighted);
    assertThat(List.of("$in.0", "${name}", "12.50D", "2024-03-01")).allMatch(highlighted);
    assertThat(List.of("total", "iffy", "dates")).noneMatch(highlighted);
  }

  @Test
  void theExtensionNamesItsGrammars() throws IOException {
    assertThat(read("package.json").at("/contributes/grammars"))
        .hasSize(2)
        .allSatisfy(
            grammar ->
                assertThat(read(grammar.get("path").asText()).get("scopeName"))
                    .isEqualTo(grammar.get("scopeName")));
  }

  private static JsonNode read(String file) throws IOException {
    return new ObjectMapper().readTree(FOLDER.resolve(file).toFile());
  }
}
