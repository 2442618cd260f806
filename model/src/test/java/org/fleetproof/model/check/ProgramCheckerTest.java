package org.fleetproof.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProgramCheckerTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double TOLERANCE = 1e-6;

  /** Nonnegative columns with these costs, and rows given as lower, entries…, upper. */
  private static ProgramBuilder linear(double[] costs, double[]... rows) {
    ProgramBuilder program = ConicProgram.builder("test");
    Arrays.stream(costs).forEach(cost -> program.addColumn(0, NONE, cost));
    for (double[] row : rows) {
      int index = program.addRow(row[0], row[row.length - 1]);
      IntStream.range(0, costs.length).forEach(j -> program.addEntry(index, j, row[j + 1]));
    }
    return program;
  }

  private static double[] of(double... values) {
    return values;
  }

  private static Answer optimal(double[] x, double... y) {
    return Answer.of(Status.OPTIMAL).withX(x).withY(y);
  }

  private static Check check(ProgramBuilder program, Answer answer, Answer... evidence) {
    return Checker.check(program.build(), answer, TOLERANCE, List.of(evidence));
  }

  private static void assertVerdict(Check check, Verdict verdict, Finding.Kind kind) {
    assertThat(check.verdict()).as(check.toString()).isEqualTo(verdict);
    assertThat(check.findings()).extracting(Finding::kind).contains(kind);
  }

  private static void assertUnproven(Check check) {
    assertVerdict(check, Verdict.APPROXIMATE, Finding.Kind.UNPROVEN);
  }

  /** x + 2·y with x + y ≥ 3 and x ≤ 2 is least, at 4, in (2, 1) with the prices 2 and −1. */
  private static ProgramBuilder diet() {
    return linear(of(1, 2), of(3, 1, 1, NONE), of(-NONE, 1, 0, 2));
  }

  private static final Answer BEST = optimal(of(2, 1), 2, -1);

  @Test
  void certifiesAnOptimalPair() {
    Check check = check(diet(), BEST.withObjective(4));
    assertThat(check.proves(Status.OPTIMAL)).isTrue();
    assertThat(check.lowerBound()).hasValue(4);
  }

  @Test
  void noMultipliersGiveABoundAboveTheOptimum() {
    ProgramBuilder boxed = linear(of(1, 2), of(3, 1, 1, 9), of(-NONE, 1, 0, 2));
    boxed.addQuadratic(1, 1, 2);
    ConicProgram program = boxed.build();
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      Answer any = optimal(random.doubles(2, -1, 5).toArray(), random.doubles(2, -6, 6).toArray());
      assertThat(Checker.check(program, any, TOLERANCE).lowerBound().orElseThrow())
          .isLessThanOrEqualTo(5 + 1e-9);
    }
  }

  @Test
  void refutesFalseClaimsAndNamesThePlace() {
    Check broken = check(diet(), optimal(of(2.5, 0.5), 2, -1));
    assertVerdict(broken, Verdict.REFUTED, Finding.Kind.VIOLATION);
    assertThat(broken.findings().get(0).message()).isEqualTo("row r1 is 0.5 above its bound 2");
    assertVerdict(check(diet(), BEST.withObjective(3.9)), Verdict.REFUTED, Finding.Kind.OBJECTIVE);
    assertVerdict(
        check(diet(), BEST.withObjective(Double.NaN)), Verdict.REFUTED, Finding.Kind.OBJECTIVE);
    assertVerdict(
        check(diet(), optimal(of(2, Double.NaN))), Verdict.REFUTED, Finding.Kind.MALFORMED);
    assertVerdict(check(diet(), optimal(of(2))), Verdict.REFUTED, Finding.Kind.MALFORMED);
    assertVerdict(
        check(diet(), optimal(of(1e308, 1e308))), Verdict.REFUTED, Finding.Kind.MALFORMED);
  }

  @Test
  void aPointThatStoppedShortMakesNoClaim() {
    Answer early = optimal(of(2.5, 0.5), 2, -1).withStatus(Status.LIMIT);
    assertVerdict(check(diet(), early), Verdict.APPROXIMATE, Finding.Kind.VIOLATION);
  }

  @Test
  void evidenceSettlesWhatAnAnswerLeavesOpen() {
    Answer bare = Answer.of(Status.OPTIMAL).withX(of(2, 1));
    assertUnproven(check(diet(), bare));
    assertThat(check(diet(), bare, BEST).proves(Status.OPTIMAL)).isTrue();

    Answer dearer = optimal(of(1.996, 1.004), 2, -1);
    assertUnproven(check(diet(), dearer));
    assertVerdict(check(diet(), dearer, BEST), Verdict.REFUTED, Finding.Kind.SUBOPTIMAL);

    for (Status status : List.of(Status.INFEASIBLE, Status.UNBOUNDED)) {
      assertUnproven(check(diet(), Answer.of(status)));
      assertVerdict(
          check(diet(), Answer.of(status), BEST), Verdict.REFUTED, Finding.Kind.FALSE_STATUS);
    }
  }

  @Test
  void falseEvidenceHarmsNoTrueAnswer() {
    Answer cheat = optimal(of(0, 0), 1e9, -1e9);
    Answer noRay = Answer.of(Status.INFEASIBLE).withY(of(1, -1));
    assertThat(check(diet(), BEST, cheat, noRay).proves(Status.OPTIMAL)).isTrue();
  }

  @Test
  void aLargeRowDoesNotHideASmallOne() {
    ProgramBuilder program = linear(of(0, 0), of(1e9, 1, 0, NONE), of(5e-9, 0, 1e-9, NONE));
    assertVerdict(
        check(program, optimal(of(1e9, 0), 0, 0)), Verdict.REFUTED, Finding.Kind.VIOLATION);
  }

  @Test
  void aTinyBreachCountsAtItsPrice() {
    // The optimum is 100, whether or not y admits the price.
    for (double price : of(0, 1e9)) {
      assertUnproven(check(linear(of(1e9), of(1e-7, 1, NONE)), optimal(of(0), price)));
    }
  }

  @Test
  void aTinyDualResidualCountsOverItsReach() {
    double[] costs = {1, -1e-7, 0};
    Answer idle = optimal(of(0, 0, 0), 0);
    assertUnproven(check(linear(costs, of(-NONE, 0, 1, 0, 1e9)), idle));
    assertUnproven(check(linear(costs, of(-NONE, 0, 1, -1, 1e9)), idle));
    assertUnproven(check(linear(costs, of(-NONE, 1, 0, 0, 1)), idle));
  }

  @Test
  void aLooseToleranceDoesNotMakeLooseMultipliersBelievable() {
    // Nearly parallel rows: the optimum is 1 at (1, 1), yet (0, 0) breaks one by only 0.001.
    ConicProgram wedge = linear(of(1, 0), of(0, -1, 1, NONE), of(0.001, 1.001, -1, NONE)).build();
    assertUnproven(Checker.check(wedge, optimal(of(0, 0), 0, 0), 1e-2));
  }

  @Test
  void hugeValuesHideNothing() {
    ProgramBuilder clash = linear(of(0, 0), of(1, 1, -1, NONE), of(-NONE, 1, -1, 0));
    assertVerdict(
        check(clash, optimal(of(1e12, 1e12), 0, 0)), Verdict.REFUTED, Finding.Kind.VIOLATION);
    ProgramBuilder twice = linear(of(-1, 0), of(0, 1, -1, 0), of(0, 1, -1, 0));
    assertUnproven(check(twice, optimal(of(0, 0), 1e20, -1e20)));
  }

  @Test
  void aConstantThatCancelsTheCostsTightensTheGap() {
    Answer near = optimal(of(1e6 + 0.5), 1);
    assertThat(check(linear(of(1), of(1e6, 1, NONE)), near).proves(Status.OPTIMAL)).isTrue();
    ProgramBuilder shifted = linear(of(1), of(1e6, 1, NONE));
    shifted.addConstant(-1e6);
    assertUnproven(check(shifted, near));
  }

  @Test
  void measuresCones() {
    // x + 2·y with 2·x·y ≥ 2² is least at (2, 1).
    Supplier<ProgramBuilder> hyperbola =
        () -> {
          ProgramBuilder program = linear(of(1, 2));
          program.addCone(Cone.Kind.ROTATED, 0, 0, 2);
          program.addEntry(0, 0, 1);
          program.addEntry(1, 1, 1);
          return program;
        };
    assertThat(check(hyperbola.get(), optimal(of(2, 1), 1, 2, -2)).proves(Status.OPTIMAL)).isTrue();
    assertVerdict(
        check(hyperbola.get(), optimal(of(1, 1), 1, 2, -2)),
        Verdict.REFUTED,
        Finding.Kind.VIOLATION);
    // A y outside the cone would close the gap of the dearer (4, 1).
    assertUnproven(check(hyperbola.get(), optimal(of(4, 1), 1, 2, -3)));
  }

  @ParameterizedTest
  @EnumSource(Cone.Kind.class)
  void aProjectionSplitsAVectorIntoOrthogonalParts(Cone.Kind kind) {
    Cone cone = new Cone(kind, 1, 4);
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      double[] given = random.doubles(6, -1, 1).toArray();
      double[] inside = given.clone();
      cone.project(inside);
      double[] rest = IntStream.range(0, 6).mapToDouble(i -> inside[i] - given[i]).toArray();
      assertThat(cone.distance(inside) + cone.distance(rest)).isLessThan(1e-14);
      assertThat(IntStream.range(0, 6).mapToDouble(i -> inside[i] * rest[i]).sum())
          .isCloseTo(0, within(1e-14));
    }
  }

  @Test
  void certifiesARayThroughItsNoiseAndAtAnyScale() {
    for (double scale : of(1e-200, 1, 1e200)) {
      ProgramBuilder program =
          linear(of(1, 1, 1), of(2, 1, -1, 0, NONE), of(-NONE, 1, -1, 0, 1), of(0, 0, 0, 1, NONE));
      Check check =
          check(program, Answer.of(Status.INFEASIBLE).withY(of(scale, -scale, 1e-9 * scale)));
      assertThat(check.proves(Status.INFEASIBLE)).isTrue();
      assertThat(check.findings().get(0).message()).endsWith("rows r0, r1");
    }
  }

  @Test
  void aRayThatOnlyShowsSolutionsToBeLargeProvesNothing() {
    Answer infeasible = Answer.of(Status.INFEASIBLE);
    assertUnproven(check(linear(of(1), of(1, 1e-12, NONE)), infeasible.withY(of(1))));
    ProgramBuilder wedge = linear(of(1, 0), of(1, 1, -1, NONE), of(0, -1, 1 + 1e-8, NONE));
    assertUnproven(check(wedge, infeasible.withY(of(1, 1))));
    assertUnproven(
        check(linear(of(-1), of(-NONE, 1e-12, 1)), Answer.of(Status.UNBOUNDED).withX(of(1))));
  }

  @Test
  void aRayThatIsOnlyRoundingProvesNothing() {
    ProgramBuilder program =
        linear(of(1, 1), of(0.1, 1, 0, NONE), of(0.2, 0, 1, NONE), of(-NONE, 1, 1, 0.3));
    assertUnproven(check(program, Answer.of(Status.INFEASIBLE).withY(of(1, 1, -1))));
    assertUnproven(check(diet(), Answer.of(Status.INFEASIBLE).withY(of(0, 0))));
  }

  @Test
  void aDescentMustMeetNoRowAndNoCurvature() {
    Answer ray = Answer.of(Status.UNBOUNDED).withX(of(1, 1));
    Supplier<ProgramBuilder> slope = () -> linear(of(-1, 0), of(-NONE, 1, -1, 1));
    Answer start = Answer.of(Status.LIMIT).withX(of(1, 0));
    assertThat(check(slope.get(), ray, start).proves(Status.UNBOUNDED)).isTrue();
    assertVerdict(check(slope.get(), ray), Verdict.APPROXIMATE, Finding.Kind.RAY_ONLY);
    assertVerdict(
        check(slope.get(), ray, start.withX(of(2, 0))), Verdict.APPROXIMATE, Finding.Kind.RAY_ONLY);
    assertUnproven(check(slope.get(), ray.withX(of(1, 0.999))));
    ProgramBuilder curved = slope.get();
    curved.addQuadratic(1, 1, 1e-12);
    assertUnproven(check(curved, ray));
  }

  @Test
  void anInfeasibleProgramIsNotUnbounded() {
    Check check =
        check(
            linear(of(-1, 0), of(-NONE, 0, 1, -1)),
            Answer.of(Status.UNBOUNDED).withX(of(1, 0)),
            Answer.of(Status.INFEASIBLE).withY(of(-1)));
    assertVerdict(check, Verdict.REFUTED, Finding.Kind.FALSE_STATUS);
  }

  @Test
  void findingsShowAMaximumInItsOwnSign() {
    ProgramBuilder program = diet();
    program.markMaximisation();
    Check check = check(program, optimal(of(1, 2), 2, -1), BEST);
    assertThat(check.objective()).hasValue(5);
    assertThat(check.findings().get(0).message()).startsWith("its objective -5 is 1 below the -4");
  }
}
