package dev.trefoil.integration;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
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
        .definedBy("dev.trefoil.pipeline..", "dev.trefoil.beam..")
        .layer("command")
        .definedBy("dev.trefoil.cli..")
        .whereLayer("language")
        .mayNotAccessAnyLayer()
        .whereLayer("connectors")
        .mayOnlyAccessLayers("language")
        .whereLayer("pipelines")
        .mayOnlyAccessLayers("language", "connectors")
        .check(PRODUCT);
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
