package dev.trefoil.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each public package to the signatures that are recorded in {@code config/api}. */
public class ApiCompatibilityTest {
  private static final String RECORD =
      "mvn -q -Dquick package -pl integration-tests -am -Dtest=ApiCompatibilityTest"
          + " -Dsurefire.failIfNoSpecifiedTests=false -Dregenerate";

  @ParameterizedTest
  @ValueSource(
      strings = {"dev.trefoil.lang.api", "dev.trefoil.beam.api", "dev.trefoil.connectors.api"})
  void aPublicPackageKeepsItsRecordedSignatures(String name) throws IOException {
    Path file = Trefoil.CHECKOUT.resolve("config/api/" + name + ".txt");
    List<String> recorded = Files.exists(file) ? Files.readAllLines(file) : List.of();
    List<Class<?>> types =
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages(name)
                .stream()
                .<Class<?>>map(JavaClass::reflect)
                .toList();
    SortedSet<String> current = ApiSignatures.of(name, types);

    assertThat(ApiSignatures.breaks(recorded, current))
        .as(
            "%s must stay compatible: keep the old member, and give a new method a default body."
                + " What no release has had yet may be deleted from %s",
            name, file)
        .isEmpty();
    if (Boolean.getBoolean("regenerate")) {
      Files.write(file, current);
    } else {
      assertThat(recorded)
          .as("additions to %s are promises; if they are meant, record them with: %s", name, RECORD)
          .containsExactlyElementsOf(current);
    }
  }

  @Test
  void aRemovedOrChangedMemberAndANewAbstractMethodAreBreaks() {
    assertThat(breaksFromOldTo(Broken.class))
        .containsExactlyInAnyOrder(
            "removed or changed: Api has int size()",
            "removed or changed: Api has java.util.List<String> names()",
            "removed or changed: Api has void close() throws java.io.IOException",
            "new abstract method: Api requires long size()",
            "new abstract method: Api requires void run()");
  }

  @Test
  void aNewDefaultMethodAndANewBodyAreNot() {
    assertThat(breaksFromOldTo(Grown.class)).isEmpty();
  }

  private static List<String> breaksFromOldTo(Class<?> changed) {
    return ApiSignatures.breaks(asApi(Old.class), asApi(changed));
  }

  private static List<String> asApi(Class<?> type) {
    return ApiSignatures.of(type.getPackageName(), List.of(type)).stream()
        .map(line -> line.replaceFirst("\\S+", "Api"))
        .toList();
  }

  public interface Old {
    int size();

    List<String> names();

    default void close() throws IOException {}
  }

  public interface Broken extends Runnable {
    long size();

    default List<Object> names() {
      return List.of();
    }
  }

  public interface Grown {
    int size();

    default List<String> names() {
      return List.of();
    }

    default void close() throws IOException {}

    default void flush() {}
  }
}
