package org.fleetproof.compare.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.Cases;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Finding.Kind;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each way of being wrong is caught for the right reason, alone and beside a good solver. */
class FaultySolversTest {
  private static final Scenario SCENARIO = Scenarios.peakPricing();
  private static final FleetModel MODEL = FleetModel.of(SCENARIO);
  private static final Answer OPTIMUM = optimumOf(MODEL);

  private enum Fault {
    WRONG_OBJECTIVE(Kind.OBJECTIVE, "claims the objective 1.9887"),
    BROKEN_LIMIT(Kind.VIOLATION, "maxShare"),
    LOST_MASS(Kind.MASS, ""),
    DEARER(Kind.SUBOPTIMAL, "above the 1.98674"),
    DEARER_WITHOUT_MULTIPLIERS(Kind.SUBOPTIMAL, "above the 1.98674"),
    FALSE_INFEASIBLE(Kind.FALSE_STATUS, "claims infeasible"),
    FALSE_UNBOUNDED(Kind.FALSE_STATUS, "claims unbounded"),
    NOT_A_NUMBER(Kind.MALFORMED, ""),
    NO_POINT(Kind.MALFORMED, "");

    final Kind kind;
    final String words;

    Fault(Kind kind, String words) {
      this.kind = kind;
      this.words = words;
    }

    Answer answer() {
      return switch (this) {
        case WRONG_OBJECTIVE -> OPTIMUM.withObjective(1.001 * cost(OPTIMUM));
        case BROKEN_LIMIT -> breakingMaxShare();
        case LOST_MASS -> onMatrix(value -> 0.99 * value);
        case DEARER -> dearer().withMultipliers(OPTIMUM.multipliers().orElseThrow());
        case DEARER_WITHOUT_MULTIPLIERS -> dearer();
        case FALSE_INFEASIBLE -> Answer.of(Status.INFEASIBLE);
        case FALSE_UNBOUNDED -> Answer.of(Status.UNBOUNDED);
        case NOT_A_NUMBER -> onMatrix(value -> Double.NaN);
        case NO_POINT -> Answer.of(Status.OPTIMAL).withObjective(cost(OPTIMUM));
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void isRefutedAlone(Fault fault) {
    Comparison comparison = compare(StubSolver.answering("faulty", fault.answer()));

    assertThat(comparison.runs()).as("a reference is not listed").hasSize(1);
    assertRefuted(comparison, fault);
  }

  @ParameterizedTest
  @EnumSource
  void isRefutedBesideAGoodSolver(Fault fault) {
    Comparison comparison =
        compare(StubSolver.answering("faulty", fault.answer()), Solvers.named("cp"));

    assertRefuted(comparison, fault);
    assertThat(comparison.runs().get(1).verdict()).isEqualTo(Verdict.CERTIFIED);
  }

  @Test
  void anExceptionIsRecordedAndTheOtherResultsStand() {
    Solver throwing =
        new StubSolver(
            "faulty",
            (problem, context) -> {
              throw new IllegalStateException("singular basis");
            });

    Comparison beside = compare(throwing, Solvers.named("cp"));

    Run run = beside.runs().get(0).run();
    assertThat(run.answer().status()).isEqualTo(Status.ERROR);
    assertThat(run.check().findings()).extracting(Finding::kind).containsExactly(Kind.FAILED);
    assertThat(run.check().findings().get(0).message()).contains("singular basis");
    assertThat(beside.passes()).isTrue();
    assertThat(beside.headline()).contains("faulty failed");
    assertThat(compare(throwing).objections()).containsExactly("no run is certified at 1e-6");
  }

  @Test
  void theDearerPolicyIsOnlyApproximateWhenItClaimsNothing() {
    Comparison comparison =
        compare(StubSolver.answering("honest", dearer().withStatus(Status.LIMIT)));

    Check check = comparison.runs().get(0).run().check();
    assertThat(check.verdict()).isEqualTo(Verdict.APPROXIMATE);
    assertThat(check.gap().orElseThrow()).isCloseTo(1e-3, withinPercentage(2));
    assertThat(comparison.passes()).isFalse();
  }

  @Test
  void aTrueOptimumWithoutMultipliersIsCertifiedByTheReference() {
    Answer bare = Answer.of(Status.OPTIMAL).withPolicy(OPTIMUM.policy().orElseThrow());

    assertThat(compare(StubSolver.answering("bare", bare)).passes()).isTrue();
  }

  @Test
  void aTrueClaimOfInfeasibilityWithoutProofIsCertifiedByTheReference() {
    Comparison comparison =
        Comparisons.of(
            FleetModel.of(Scenarios.peakPricingAsPrinted()),
            StubSolver.answering("bare", Answer.of(Status.INFEASIBLE)));

    assertThat(comparison.passes()).isTrue();
    assertThat(comparison.explanation()).isNotEmpty();
  }

  private static void assertRefuted(Comparison comparison, Fault fault) {
    Check check = comparison.runs().get(0).run().check();
    assertThat(check.verdict()).isEqualTo(Verdict.REFUTED);
    assertThat(check.findings())
        .anyMatch(
            finding -> finding.kind() == fault.kind && finding.message().contains(fault.words));
    if (fault != Fault.BROKEN_LIMIT && fault != Fault.LOST_MASS) {
      // Those two have consequences: a cost below the bound, and broken balance rows.
      assertThat(check.findings()).hasSize(1);
    }
    assertThat(comparison.passes()).isFalse();
    assertThat(comparison.headline()).startsWith("Fail: faulty is refuted: ");
  }

  private static Comparison compare(Solver... solvers) {
    return Comparisons.of(MODEL, solvers);
  }

  private static Answer optimumOf(FleetModel model) {
    Run run = Run.of(Solvers.named("dual"), model, Settings.defaults().withTolerance(1e-7));
    assertThat(run.check().proves(Status.OPTIMAL)).isTrue();
    return run.answer();
  }

  private static double cost(Answer answer) {
    return Rollout.of(MODEL, Checker.policy(MODEL, answer).orElseThrow()).objective();
  }

  private static Answer onMatrix(DoubleUnaryOperator change) {
    double[] x = Checker.onMatrix(MODEL, OPTIMUM).x().orElseThrow();
    return Answer.of(Status.OPTIMAL).withX(Arrays.stream(x).map(change).toArray());
  }

  /** The optimum of a case whose cap is 0.02 higher. */
  private static Answer breakingMaxShare() {
    Case looser = Cases.load("peak-pricing", 1, Map.of("modes[1].maxShare", "0.3533"));
    Policy policy = optimumOf((FleetModel) looser.problem()).policy().orElseThrow();
    return Answer.of(Status.OPTIMAL).withPolicy(policy);
  }

  /** Meets every limit and costs 0.1% more: the optimum of a case that excuses a little less. */
  private static Answer dearer() {
    int floorRow = MODEL.rows().size() - 1;
    assertThat(MODEL.rows().get(floorRow).quantity().kind()).isEqualTo(CouplingRow.Kind.FLOOR);
    double price = OPTIMUM.multipliers().orElseThrow()[floorRow];
    Scenario stricter =
        SCENARIO.toBuilder().finalSoc(0.7, 0.01 - 1e-3 * cost(OPTIMUM) / price).build();
    Policy policy = optimumOf(FleetModel.of(stricter)).policy().orElseThrow();
    Answer answer = Answer.of(Status.OPTIMAL).withPolicy(policy);
    assertThat(cost(answer) / cost(OPTIMUM) - 1).isCloseTo(1e-3, withinPercentage(2));
    return answer.withObjective(cost(answer));
  }
}
