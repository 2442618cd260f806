package org.fleetproof.compare;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.simulation.Simulation;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that keep data flowing one way, and the checker independent of what it checks. */
class ArchitectureTest {
  private static final String MODEL = "org.fleetproof.model..";
  private static final String SOLVERS = "org.fleetproof.solvers..";
  private static final String CASES = "org.fleetproof.cases..";
  private static final String COMPARE = "org.fleetproof.compare..";

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.fleetproof");

  private static void forbid(String users, String... used) {
    noClasses()
        .that()
        .resideInAPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(PRODUCT);
  }

  private static void confine(String library, String... allowed) {
    noClasses()
        .that()
        .resideOutsideOfPackages(allowed)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  @Test
  void theModelAndItsCheckerUseNoSolverAndNoFile() {
    forbid(MODEL, SOLVERS, CASES, COMPARE, "java.nio.file..", "com.fasterxml..");
  }

  @Test
  void theCheckerDoesNotRestOnTheSimulation() {
    forbid("org.fleetproof.model.check..", "org.fleetproof.model.simulation..");
  }

  @Test
  void solversReadNoCase() {
    forbid(SOLVERS, CASES, COMPARE);
  }

  @Test
  void casesUseNoSolver() {
    forbid(CASES, SOLVERS, COMPARE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ipm", "pdhg", "library"})
  void matrixSolversDoNotReadTheFleetModel(String backEnd) {
    forbid(
        "org.fleetproof.solvers." + backEnd + "..",
        "org.fleetproof.model.discrete..",
        "org.fleetproof.model.scenario..");
  }

  @ParameterizedTest
  @ValueSource(classes = {Rollout.class, Simulation.class})
  void noBackEndBorrowsTheLoopsThatJudgeIt(Class<?> judge) {
    noClasses()
        .that()
        .resideInAPackage(SOLVERS)
        .and()
        .resideOutsideOfPackages("..solvers.testing..", "..solvers.diagnosis..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(judge)
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"com.google.ortools..", "com.google.protobuf..", "org.ojalgo.."})
  void onlyTheAdaptersTouchTheSolverLibraries(String library) {
    confine(library, "org.fleetproof.solvers.library..");
  }

  @ParameterizedTest
  @ValueSource(strings = {"picocli..", "org.fleetproof.compare.cli.."})
  void onlyTheCommandLineKnowsOfIt(String commandLine) {
    confine(commandLine, "org.fleetproof.compare.cli..");
  }

  /** A facade counts as one with what is behind it, which in turn uses the facade's types. */
  @Test
  void packagesHaveNoCycles() {
    SliceAssignment withTheirInternals =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return name.startsWith("org.fleetproof.")
                ? SliceIdentifier.of(
                    name.replaceFirst("(?<=solvers)\\.internal.*|\\.internal\\.casefile", ""))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages, with Solvers and Cases joined to their internals";
          }
        };
    slices().assignedFrom(withTheirInternals).should().beFreeOfCycles().check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"org.fleetproof.solvers.(**)", "org.fleetproof.cases.(**)"})
  void thePackagesBehindAFacadeHaveNoCycles(String packages) {
    slices().matching(packages).should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(
            PRODUCT.stream()
                .map(type -> type.getPackage())
                .filter(pack -> !pack.isAnnotatedWith(NullMarked.class))
                .map(pack -> pack.getName())
                .distinct())
        .isEmpty();
  }
}
