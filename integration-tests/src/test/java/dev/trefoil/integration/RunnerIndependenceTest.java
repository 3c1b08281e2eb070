package dev.trefoil.integration;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.elements.ClassesShould;
import dev.trefoil.beam.direct.DirectSupport;
import dev.trefoil.beam.engine.Placement;
import dev.trefoil.beam.run.Runner;
import org.apache.beam.sdk.options.PipelineOptions;
import org.junit.jupiter.api.Test;

/** {@link Runner} and the engines choose a {@code RunnerSupport}. All other code only uses it. */
class RunnerIndependenceTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.trefoil.pipeline", "dev.trefoil.beam", "dev.trefoil.cli");

  private static ClassesShould noOtherClassShould() {
    return noClasses()
        .that()
        .resideOutsideOfPackages("dev.trefoil.beam.engine", "dev.trefoil.beam.direct")
        .and()
        .doNotBelongToAnyOf(Runner.class)
        .should();
  }

  @Test
  void noOtherClassAsksWhichRunnerItIsOn() {
    noOtherClassShould()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.beam.runners..", "dev.trefoil.beam.direct")
        .check(PRODUCT);
    noOtherClassShould().dependOnClassesThat().belongToAnyOf(Placement.class).check(PRODUCT);
    noOtherClassShould().callMethod(PipelineOptions.class, "getRunner").check(PRODUCT);
  }

  @Test
  void theDirectRunnersHelpersHaveOneWayIn() {
    classes()
        .that()
        .resideInAPackage("dev.trefoil.beam.direct")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotBelongToAnyOf(DirectSupport.class)
        .should()
        .notBePublic()
        .check(PRODUCT);
  }
}
