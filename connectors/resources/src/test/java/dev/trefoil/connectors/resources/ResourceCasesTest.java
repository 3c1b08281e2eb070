package dev.trefoil.connectors.resources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.trefoil.connectors.Script;
import dev.trefoil.connectors.support.Staging;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.cases.MarkdownCase;
import dev.trefoil.lang.cases.MarkdownCases;
import dev.trefoil.lang.functions.Library;
import dev.trefoil.lang.source.SourceFile;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;

class ResourceCasesTest {
  @TempDir Path folder;

  @TestFactory
  List<DynamicTest> conformanceCasesPass() throws IOException {
    return casesIn("src/test/resources/conformance/resources.md");
  }

  @TestFactory
  List<DynamicTest> theExamplesOfResourcesHold() throws IOException {
    return casesIn("../../docs/resources.md");
  }

  @TestFactory
  List<DynamicTest> theExamplesOfQueuesHold() throws IOException {
    return casesIn("../../docs/queues.md");
  }

  private static List<DynamicTest> casesIn(String file) throws IOException {
    List<MarkdownCase> cases = MarkdownCases.in(SourceFile.read(Path.of(file)));
    assertThat(cases).isNotEmpty();
    return cases.stream()
        .map(
            each ->
                dynamicTest(
                    each.name(),
                    () -> assertThat(each.run(Library.standard())).as(each.place()).isEmpty()))
        .toList();
  }

  @ParameterizedTest
  @CsvFileSource(
      resources = {
        "/functions/files.cases",
        "/functions/archives.cases",
        "/functions/queues.cases"
      },
      delimiterString = " ==> ",
      quoteCharacter = '`')
  void behavesAsSpecified(String code, String expected) throws IOException {
    check(code, expected);
  }

  static Stream<Example> examples() {
    return Stream.of(ResourceFunctions.class, FolderFunctions.class)
        .flatMap(owner -> Stream.of(owner.getMethods()))
        .sorted(Comparator.comparing(Method::toString))
        .flatMap(method -> Stream.of(method.getAnnotationsByType(Example.class)));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theExamplesOfFunctionsHold(Example example) throws IOException {
    check(
        example.code(), example.fails().isEmpty() ? example.gives() : "fails: " + example.fails());
  }

  private void check(String code, String expected) throws IOException {
    String actual = Script.eval(folder, code);
    if (expected.startsWith("fails: ")) {
      assertThat(actual)
          .as(code)
          .startsWith("fails: ")
          .contains(expected.substring("fails: ".length()));
    } else {
      assertThat(actual).as(code).isEqualTo(expected);
    }
    assertThat(Script.names(folder)).as(code).noneMatch(Staging::isHidden);
  }
}
