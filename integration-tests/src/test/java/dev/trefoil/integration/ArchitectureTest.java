package dev.trefoil.integration;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String[] CONNECTOR_API = {
    "dev.trefoil.connectors.api", "dev.trefoil.connectors.support"
  };
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(
              "dev.trefoil.lang",
              "dev.trefoil.connectors",
              "dev.trefoil.pipeline",
              "dev.trefoil.beam",
              "dev.trefoil.cli");

  @Test
  void modulesDependOnlyOnThoseBelow() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("language")
        .definedBy("dev.trefoil.lang..")
        .layer("connectors")
        .definedBy("dev.trefoil.connectors..")
        .layer("pipelines")
        .definedBy("dev.trefoil.pipeline..")
        .layer("Beam")
        .definedBy("dev.trefoil.beam..")
        .layer("command")
        .definedBy("dev.trefoil.cli..")
        .whereLayer("language")
        .mayNotAccessAnyLayer()
        .whereLayer("connectors")
        .mayOnlyAccessLayers("language")
        .whereLayer("pipelines")
        .mayOnlyAccessLayers("language", "connectors")
        .whereLayer("Beam")
        .mayOnlyAccessLayers("language", "connectors", "pipelines")
        .check(PRODUCT);
  }

  @Test
  void theCoreKnowsConnectorsOnlyByTheirApi() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.trefoil.pipeline..", "dev.trefoil.beam..", CONNECTOR_API[0], CONNECTOR_API[1])
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.trefoil.connectors..")
                .and(resideOutsideOfPackages(CONNECTOR_API)))
        .check(PRODUCT);
  }

  @Test
  void filesAndQueuesKnowNothingOfEachOther() {
    for (List<String> pair : List.of(List.of("files", "queue"), List.of("queue", "files"))) {
      noClasses()
          .that()
          .resideInAPackage("dev.trefoil.connectors." + pair.get(0) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("dev.trefoil.connectors." + pair.get(1) + "..")
          .check(PRODUCT);
    }
  }

  @Test
  void noTwoTopLevelClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheBeamModulesKnowBeam() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.trefoil.lang..", "dev.trefoil.connectors..", "dev.trefoil.pipeline..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.beam..")
        .check(PRODUCT);
  }

  @Test
  void thePackagesOfPipelinesFormNoCycle() {
    slices().matching("dev.trefoil.pipeline.(*)..").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("dev.trefoil.beam.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void eachStageOfTheCompilerKnowsOnlyEarlierOnes() {
    List<String> stages =
        Stream.of("source", "syntax", "check", "codegen", "compile")
            .map(stage -> "dev.trefoil.lang." + stage + "..")
            .toList();
    for (int i = 0; i < stages.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(stages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(stages.subList(i + 1, stages.size()).toArray(new String[0]))
          .check(PRODUCT);
    }
  }
}
