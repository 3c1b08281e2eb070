package dev.trefoil.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.pipeline.load.StepTypes;
import dev.trefoil.pipeline.reference.NamedShapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class StepReferenceTest {
  private static final Path PAGE = Path.of("../docs/steps.md");
  static final String REGENERATE =
      "mvn -q -Dquick test -pl reference -am -Dtest=StepReferenceTest,ExtraIndexTest -Dsurefire.failIfNoSpecifiedTests=false -Dregenerate";

  private final StepTypes types = new StepTypes();

  @Test
  void everyStepAndKeyIsDescribed() {

    assertThat(types.all())
        .allSatisfy(
            type -> {
              assertThat(type.description()).endsWith(".");
              assertThat(NamedShapes.supported(type.keys()))
                  .allSatisfy(key -> assertThat(key.description()).endsWith("."));
            });
  }

  @Test
  void thePageMatchesTheDefinitions() throws IOException {
    String page =
        "# Steps and keys\n\nEvery key that a pipeline file can hold. [Pipelines](pipelines.md) explains how they work together.\n\n"
            + StepReference.of(types.all())
            + "\n## Changing this page\n\nIt is made from the definitions that the loader uses. After changing one, run:\n\n```sh\n"
            + REGENERATE
            + "\n```\n";
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(PAGE, page);
    }
    assertThat(Files.readString(PAGE).equals(page))
        .as("docs/steps.md is current; if not, run: " + REGENERATE)
        .isTrue();
  }
}
