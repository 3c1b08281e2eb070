package dev.trefoil.samples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.cases.MarkdownCase;
import dev.trefoil.lang.cases.MarkdownCases;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.functions.Library;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds the pages about the language to what it does. */
class GuidesTest {
  private static final Path DOCS = Path.of("../docs");
  private static final Pattern JAVA_BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

  private static final Pattern CLAIM =
      Pattern.compile("`([^`\n]+)` (gives `([^`\n]+)`|fails|does not compile)");

  @TestFactory
  List<DynamicTest> examplesRun() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String page : List.of("language.md", "java.md")) {
      List<MarkdownCase> cases = MarkdownCases.in(SourceFile.read(DOCS.resolve(page)));
      assertThat(cases).as(page).isNotEmpty();
      for (MarkdownCase each : cases) {
        tests.add(
            DynamicTest.dynamicTest(
                each.place(),
                () -> assertThat(each.run(Library.standard())).as(each.place()).isEmpty()));
      }
    }
    return tests;
  }

  @TestFactory
  List<DynamicTest> theDifferencesFromCloverDxHold() throws IOException {
    List<DynamicTest> tests =
        CLAIM
            .matcher(Files.readString(DOCS.resolve("cloverdx.md")))
            .results()
            .map(
                claim ->
                    DynamicTest.dynamicTest(
                        claim.group(1),
                        () ->
                            assertThat(outcome(claim.group(1)))
                                .as(claim.group(1))
                                .isEqualTo(claim.group(2))))
            .toList();
    assertThat(tests).isNotEmpty();
    return tests;
  }

  /** What the code does, in the words of the page. */
  private static String outcome(String code) {
    Scripts.Outcome outcome =
        Scripts.evaluate(
            Snippet.of("claim.ctl", code), CompileEnvironment.of(Settings.DEFAULT), line -> {});
    if (outcome instanceof Scripts.Finished finished) {
      return "gives `" + finished.result().orElse("") + "`";
    }
    return outcome instanceof Scripts.Failed ? "fails" : "does not compile";
  }

  @Test
  void javaExcerptsComeFromTheSamples() throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sources.append(withoutSpaces(Files.readString(file)));
      }
    }
    assertThat(JAVA_BLOCK.matcher(Files.readString(DOCS.resolve("java.md"))).results())
        .isNotEmpty()
        .map(block -> block.group(1))
        .filteredOn(excerpt -> sources.indexOf(withoutSpaces(excerpt)) < 0)
        .isEmpty();
  }

  private static String withoutSpaces(String text) {
    return text.replaceAll("\\s", "");
  }
}
