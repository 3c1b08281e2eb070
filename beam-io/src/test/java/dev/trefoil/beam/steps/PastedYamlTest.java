package dev.trefoil.beam.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.yaml.YamlReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PastedYamlTest {
  private static String mistakesIn(String text) {
    Diagnostics diagnostics = new Diagnostics();
    assertThat(YamlReader.read(new SourceFile("a.yaml", text), diagnostics)).isEmpty();
    return diagnostics.conclude(() -> true).render();
  }

  @Test
  void aNoBreakSpaceIsShownWhereItIs() {
    assertThat(mistakesIn("parameters:\n  rate:\u00a02\n  since: 3\n"))
        .contains("no-break space", "a.yaml:2:8");
  }

  @Test
  void aMarkdownFenceIsNamed() {
    assertThat(mistakesIn("```yaml\npipeline: {}\n```\n")).contains("Markdown fence", "a.yaml:1:1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u200b", "\u00a0", "\u2003", "\ufeff", "\u200e", "\u00ad", "\u0007"})
  void anInvisibleCharacterIsNamedWhereverItBreaksTheFile(String character, @TempDir Path folder)
      throws IOException {
    String pipeline =
        """
        pipeline:
        ~  type: chain~
          transforms~:
            -~ type:~ ~Create
              config:~ {elements: [1]}~
            - {type: Filter~, config: {~keep: "true"~}}
        """;
    for (int at = pipeline.indexOf('~'); at >= 0; at = pipeline.indexOf('~', at + 1)) {
      String pasted =
          (pipeline.substring(0, at) + character + pipeline.substring(at)).replace("~", "");
      assertThat(new Bench(folder).check(pasted).render())
          .as(pasted)
          .contains(String.format(Locale.ROOT, "U+%04X", (int) character.charAt(0)));
    }
  }
}
