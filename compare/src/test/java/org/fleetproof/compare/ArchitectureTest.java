package org.fleetproof.compare;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.HashSet;
import java.util.Set;
import org.fleetproof.model.check.BestResponse;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.solvers.ipm.IpmSolver;
import org.fleetproof.solvers.library.OjAlgoSolver;
import org.fleetproof.solvers.library.OrToolsSolver;
import org.fleetproof.solvers.library.PdlpSolver;
import org.fleetproof.solvers.pdhg.PdhgSolver;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that keep data flowing one way, and the checker independent of what it checks. */
class ArchitectureTest {
  private static final String MODEL = "org.fleetproof.model..";
  private static final String FLEET = "org.fleetproof.fleet..";
  private static final String SOLVERS = "org.fleetproof.solvers..";
  private static final String SHARED = "org.fleetproof.internal..";
  private static final String FORMATS = "org.fleetproof.formats..";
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
    forbid(MODEL, FORMATS, SOLVERS, CASES, COMPARE, "java.nio.file..", "com.fasterxml..");
    forbid(FLEET, SOLVERS, CASES, COMPARE, "java.nio.file..", "com.fasterxml..");
    forbid(SHARED, SOLVERS, CASES, COMPARE);
    forbid(FORMATS, FLEET, SOLVERS, CASES, COMPARE);
  }

  @Test
  void theCheckerDoesNotRestOnTheSimulation() {
    forbid("org.fleetproof.model.check..", "org.fleetproof.model.simulation..", FLEET);
  }

  @Test
  void theVerifierOfProofsRestsOnlyOnTheProgramsData() {
    classes()
        .that()
        .resideInAPackage("org.fleetproof.model.internal.proof")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.fleetproof.model.internal.proof",
            "org.fleetproof.model.program",
            "org.hipparchus.fraction",
            "org.jspecify..",
            "java..")
        .check(PRODUCT);
  }

  @Test
  void theReplayDoesNotRestOnWhatItJudges() {
    noClasses()
        .that()
        .haveSimpleName("Replay")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..fleet.dispatch..", "..fleet.plan..")
        .check(PRODUCT);
  }

  @Test
  void theBoundOnTheBillDoesNotRestOnThePlanner() {
    forbid("..fleet.bound..", "..fleet.plan..");
    forbid("..fleet.plan..", "org.fleetproof.model.scenario..");
  }

  @Test
  void solversReadNoCase() {
    forbid(SOLVERS, CASES, COMPARE);
  }

  @Test
  void casesUseNoSolver() {
    forbid(CASES, SOLVERS, COMPARE);
  }

  /** Nor through a helper. Only the root package, which checks their answers, may. */
  @ParameterizedTest
  @ValueSource(
      classes = {
        IpmSolver.class,
        PdhgSolver.class,
        OrToolsSolver.class,
        PdlpSolver.class,
        OjAlgoSolver.class
      })
  void matrixSolversDoNotReadTheFleetModel(Class<?> solver) {
    Set<JavaClass> used = new HashSet<>();
    addWithHelpers(PRODUCT.get(solver), used);

    assertThat(used)
        .extracting(JavaClass::getPackageName)
        .contains("org.fleetproof.model.program")
        .doesNotContain("org.fleetproof.model.discrete", "org.fleetproof.model.scenario");
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  private static void addWithHelpers(JavaClass type, Set<JavaClass> used) {
    if (used.add(type) && type.getPackageName().startsWith("org.fleetproof.solvers.")) {
      type.getDirectDependenciesFromSelf()
          .forEach(use -> addWithHelpers(use.getTargetClass(), used));
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Rollout.class, BestResponse.class, Simulation.class})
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

  /**
   * A released package holds both the types that its internals use and the entry point that calls
   * those internals. Each entry point is therefore a node of its own; no packages are merged.
   */
  @Test
  void packagesHaveNoCycles() {
    Set<String> entryPoints = Set.of("Checker", "Solvers", "WorkerMain", "Cases", "Case");
    SliceAssignment packages =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            if (!type.getPackageName().startsWith("org.fleetproof.")) {
              return SliceIdentifier.ignore();
            }
            return SliceIdentifier.of(
                entryPoints.contains(type.getSimpleName())
                    ? type.getName()
                    : type.getPackageName());
          }

          @Override
          public String getDescription() {
            return "packages and entry points";
          }
        };
    // The one exception: to guess a proof or a feasible point, a run looks ipm up by its name.
    slices()
        .assignedFrom(packages)
        .should()
        .beFreeOfCycles()
        .ignoreDependency("org.fleetproof.solvers.AnswerChecker", "org.fleetproof.solvers.Solvers")
        .check(PRODUCT);
  }

  @Test
  void theModelsInternalsStayInTheModel() {
    confine("org.fleetproof.model.*.internal..", MODEL);
  }

  /** Solvers read the chain, so that a new feature needs no new branch in them. */
  @ParameterizedTest
  @ValueSource(strings = {"internal.sweep", "dual", "cp", "paper"})
  void structuredSolversDoNotReadTheScenario(String backEnd) {
    forbid("org.fleetproof.solvers." + backEnd + "..", "org.fleetproof.model.scenario..");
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
