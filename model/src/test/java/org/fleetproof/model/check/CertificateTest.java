package org.fleetproof.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The checker's two passes against the matrix, each other, and a case solved by hand. */
class CertificateTest {
  static LongStream seeds() {
    return LongStream.range(0, 40);
  }

  private static Policy randomPolicy(FleetModel model, Random random) {
    return Policy.of(model, (step, arc, cell) -> random.nextDouble() / model.modes());
  }

  private static double[] randomMultipliers(FleetModel model, Random random) {
    return model
        .chain()
        .couplings()
        .admissible(random.doubles(model.rows().size(), -1, 1).toArray());
  }

  /** The policy's cost with each coupling row priced and not charged. */
  private static double lagrangian(FleetModel model, Policy policy, double[] multipliers) {
    Rollout rollout = Rollout.of(model, policy);
    double value = rollout.objective();
    for (int row = 0; row < multipliers.length; row++) {
      RowCost cost = model.rows().get(row).cost();
      double u = rollout.rowValue(row);
      value += multipliers[row] * u - cost.value(u) - cost.conjugate(multipliers[row]);
    }
    return value;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRolloutKeepsItsMassAndSatisfiesTheMatrix(long seed) {
    FleetModel model = FleetModel.of(Scenarios.random(seed));
    Policy policy = randomPolicy(model, new Random(seed));
    Rollout rollout =
        Rollout.ofStages(
            model,
            policy,
            (stage, shares) -> assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-13)));
    Answer answer = Checker.onMatrix(model, Answer.of(Status.LIMIT).withPolicy(policy));
    double[] x = answer.x().orElseThrow();

    assertThat(model.program().objective(x)).isCloseTo(rollout.objective(), within(1e-10));
    assertThat(RawPoint.ofColumns(model, x, 1).residual())
        .isCloseTo(rollout.violation(), within(1e-12));
    assertThat(Rollout.of(model, model.layout().policy(x)).objective())
        .isCloseTo(rollout.objective(), within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theBoundIsTheLeastLagrangian(long seed) {
    FleetModel model = FleetModel.of(Scenarios.random(seed));
    Random random = new Random(seed);
    double[] multipliers = randomMultipliers(model, random);
    double[][] best = new double[model.steps() + 1][];
    double bound =
        BestResponse.observe(
            model, multipliers, (stage, values, chances) -> best[stage.step()] = chances.clone());
    Policy response = Policy.of(model, (step, arc, cell) -> best[step][arc * model.cells() + cell]);

    assertThat(lagrangian(model, response, multipliers)).isCloseTo(bound, within(1e-9));
    for (double mix : new double[] {1, 1e-2}) {
      Policy other = randomPolicy(model, random);
      Policy mixed =
          Policy.of(
              model,
              (k, a, l) -> mix * other.chance(k, a, l) + (1 - mix) * response.chance(k, a, l));
      assertThat(lagrangian(model, mixed, multipliers)).isGreaterThan(bound);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void multipliersBecomeAFeasibleDualOfTheMatrix(long seed) {
    FleetModel model = FleetModel.of(Scenarios.random(seed));
    double[] multipliers = randomMultipliers(model, new Random(seed));
    double[] y =
        Checker.onMatrix(model, Answer.of(Status.LIMIT).withMultipliers(multipliers))
            .y()
            .orElseThrow();
    ConicProgram program = model.program();
    DMatrixSparseCSC matrix = program.matrix();

    assertThat(model.layout().multipliers(y)).containsExactly(multipliers, within(1e-12));
    program.cones().forEach(cone -> assertThat(cone.distance(y)).isLessThan(1e-15));
    for (int column = 0; column < program.columns(); column++) {
      double reduced = program.cost(column);
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        reduced -= matrix.nz_values[entry] * y[matrix.nz_rows[entry]];
      }
      if (program.columnLower(column) == 0) {
        assertThat(reduced).as(program.columnName(column)).isGreaterThan(-1e-12);
      }
    }
  }

  /** One step, one cell: charging earns 1, p costs p², and at most 0.3 may charge. */
  private static FleetModel byHand(double maxIdle) {
    return FleetModel.of(
        Scenario.builder("by hand")
            .grid(1, 3600, 1)
            .fleet(Fleet.of(10, List.of(new Band("idle", 0, 1, 1))))
            .addMode(
                Mode.of("idle", Curve.constant(0), Curve.constant(0))
                    .withMaxShare(Series.constant(maxIdle)))
            .addMode(
                Mode.of("charge", Curve.constant(1), Curve.constant(0))
                    .withMaxShare(Series.constant(0.3)))
            .addSwitch("idle", "charge", 0, 3600)
            .pricePerKwh(Series.constant(-1))
            .build());
  }

  private static Answer claim(FleetModel model, double chance, double multiplier) {
    return Answer.of(Status.OPTIMAL)
        .withPolicy(Policy.of(model, (k, a, l) -> chance))
        .withMultipliers(new double[] {multiplier});
  }

  @Test
  void theOptimumFoundByHandIsCertified() {
    FleetModel model = byHand(1);
    Check check = Checker.check(model, claim(model, 0.3, 0.4).withObjective(-0.21), 1e-9);
    assertThat(check.proves(Status.OPTIMAL)).isTrue();
    assertThat(check.lowerBound().orElseThrow()).isCloseTo(-0.21, within(1e-13));
  }

  @Test
  void aFindingSaysWhere() {
    FleetModel model = byHand(1);
    Check check = Checker.check(model, claim(model, 0.32, 0.4), 1e-6);
    assertThat(check.verdict()).isEqualTo(Verdict.REFUTED);
    assertThat(check.findings().get(0).message())
        .isEqualTo("mode charge is 0.02 over maxShare at 00:00");
  }

  @Test
  void aDearerPolicyIsRefutedOnlyOnEvidence() {
    FleetModel model = byHand(1);
    Answer dearer = claim(model, 0.29, 0.4);
    assertThat(Checker.check(model, dearer, 1e-6).verdict()).isEqualTo(Verdict.APPROXIMATE);
    assertThat(Checker.check(model, dearer, 1e-6, List.of(claim(model, 0.3, 0))).verdict())
        .isEqualTo(Verdict.REFUTED);
  }

  @Test
  void betterMultipliersFromElsewhereCertifyARightPolicy() {
    FleetModel model = byHand(1);
    Answer right = claim(model, 0.3, -5);
    assertThat(Checker.check(model, right, 1e-6).verdict()).isEqualTo(Verdict.APPROXIMATE);
    assertThat(Checker.check(model, right, 1e-6, List.of(claim(model, 0, 0.4))).verdict())
        .isEqualTo(Verdict.CERTIFIED);
  }

  @Test
  void aRayProvesInfeasibilityAndNamesTheLimits() {
    Answer ray = Answer.of(Status.INFEASIBLE).withMultipliers(new double[] {7, 7});
    assertThat(Checker.check(byHand(0.6), ray, 1e-6).findings().get(0).message())
        .isEqualTo("maxShare of mode idle and maxShare of mode charge cannot both be met");
    Conflict conflict = Conflict.provenBy(byHand(0.6), ray).orElseThrow();
    assertThat(conflict.leastSlack(conflict.limits().get(1))).isCloseTo(0.1, within(1e-12));
    assertThat(Checker.check(byHand(0.75), ray, 1e-6).verdict()).isEqualTo(Verdict.APPROXIMATE);
  }

  @Test
  void roundingInHugeMultipliersProvesNothing() {
    FleetModel model = FleetModel.of(byHand(0.75).scenario().toBuilder().grid(1, 400, 7).build());
    for (double size = 1; size < 1e300; size *= 977) {
      double[] multipliers = new double[model.rows().size()];
      Arrays.fill(multipliers, size);
      assertThat(
              Conflict.provenBy(model, Answer.of(Status.INFEASIBLE).withMultipliers(multipliers)))
          .isEmpty();
    }
  }
}
