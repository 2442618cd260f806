package org.fleetproof.compare.comparison;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.solvers.Run;

/**
 * How far optimal policies may differ on real vehicles, chance aside. They tie on the grid, but
 * vehicles lie between its points.
 *
 * <p>With n vehicles, L cells and N steps, let r = (1/L + 1/N)/2. Let G be the {@link Stake}, c its
 * largest payment, T the tracking cost and W the sum of the tracking weights. The fleet accounts
 * for c/n in money and 1/n in shares, on top of the noise that {@link PairedFleets} measures.
 * Between different optima the grid accounts for r·G in running cost, (√T + r·√W)² − T in tracking
 * cost and r in shares. Within one optimum those become r·G/6, r·(G + T)/6 and r/6. The tolerance t
 * accounts for 2t·|objective| in money and 2t in shares. These are estimates, not bounds.
 */
final class Allowances {
  /**
   * Policies that are one optimum share the grid's error, and differ only where the continuum
   * hardly goes. On seed 1 of the suite that came to a tenth of the error at most.
   */
  private static final double UNSHARED = 1.0 / 6;

  /** Policies that put more than this share of the fleet in other states are different optima. */
  private static final double DISTINCT = 0.01;

  /**
   * A rush cost this many times the tolerance holds the chances of all certified policies close.
   */
  private static final double PINNING = 1000;

  private static final double WIDEST_COST = 0.05;
  private static final double WIDEST_SHARE = 0.02;

  private final FleetModel model;
  private final int vehicles;
  private final double tolerance;
  private final double objectiveSize;
  private final Stake stake;
  private final boolean distinct;

  /** The share that the grid may place differently for two of the policies. */
  private final double resolution;

  /** What the policies leave below the floor on the grid, as far as the case excuses it. */
  private final DoubleSummaryStatistics excused;

  Allowances(FleetModel model, List<Run> certified, int vehicles) {
    this.model = model;
    this.vehicles = vehicles;
    tolerance =
        certified.stream().mapToDouble(run -> run.settings().tolerance()).max().orElseThrow();
    objectiveSize = certified.get(0).check().objectiveSize();
    List<Policy> policies =
        certified.stream().map(run -> Checker.policy(model, run.answer()).orElseThrow()).toList();
    stake = Stake.of(model, policies.get(0));
    distinct =
        !model.chain().allCosts(cost -> cost.square() >= PINNING * tolerance * objectiveSize)
            && distance(model, policies) > DISTINCT;
    resolution = (distinct ? 1 : UNSHARED) * resolution(model, block -> true);
    excused =
        policies.stream().mapToDouble(policy -> excusedShare(model, policy)).summaryStatistics();
  }

  /** The grid places a vehicle to half a cell and half a step. This counts those in some groups. */
  private static double resolution(FleetModel model, Predicate<Block> counts) {
    return model.chain().blocks().stream()
        .filter(counts)
        .mapToDouble(b -> b.share() * (0.5 / b.cells() + 0.5 / (b.endStep() - b.firstStep())))
        .sum();
  }

  /** What it comes to if one vehicle is rounded the other way in every fleet. */
  double oneVehicle(AgreementMeasure measure) {
    return (measure.isShare() ? 1 : stake.largestPayment()) / vehicles;
  }

  /** What the grid accounts for, where the lowest policy has this value. */
  double grid(AgreementMeasure measure, double lowest) {
    return switch (measure) {
      case RUNNING_COST -> resolution * stake.running();
      case TRACKING_COST ->
          distinct ? shifted(lowest) : resolution * (stake.running() + Math.abs(lowest));
      case MISSES -> (distinct ? 1 : UNSHARED) * resolution(model, Block::limitsMisses);
      case BREACH -> resolution;
    };
  }

  /** How far the certified policies may differ on the grid itself. */
  double tolerance(AgreementMeasure measure) {
    return switch (measure) {
      case RUNNING_COST, TRACKING_COST -> 2 * tolerance * objectiveSize;
      // A floor that does not bind leaves optimal policies free to miss by different shares.
      case MISSES -> 2 * tolerance + excused.getMax() - excused.getMin();
      case BREACH -> 2 * tolerance;
    };
  }

  /** The widest allowance that is still a test. */
  double widestTest(AgreementMeasure measure) {
    return measure.isShare() ? WIDEST_SHARE : WIDEST_COST * objectiveSize;
  }

  /** A tracking cost T is a squared distance, so a shift of length e adds (√T + e)² − T at most. */
  private double shifted(double cost) {
    double onShares =
        IntStream.range(0, model.rows().size())
            .filter(row -> AgreementMeasure.kind(model, row) != CouplingRow.Kind.DISTRIBUTION)
            .mapToObj(model.rows()::get)
            .mapToDouble(AgreementMeasure::trackingWeight)
            .sum();
    double[] onFinalStates = new double[model.chain().blocks().size()];
    for (Stage stage : model.chain().stages()) {
      // One weight serves all states of a group, and their shares add up to 1.
      stage.before().stream()
          .filter(Reading::isCoupled)
          .filter(one -> AgreementMeasure.kind(model, one.row()) == CouplingRow.Kind.DISTRIBUTION)
          .map(reading -> model.rows().get(reading.row()))
          .findAny()
          .ifPresent(
              row -> onFinalStates[stage.block().index()] = AgreementMeasure.trackingWeight(row));
    }
    double shift = resolution * Math.sqrt(Arrays.stream(onFinalStates).sum() + onShares);
    return shift * (2 * Math.sqrt(Math.max(0, cost)) + shift);
  }

  /** The largest share that any policy, in any step, has in other states than the first has. */
  private static double distance(FleetModel model, List<Policy> policies) {
    double[][] first = new double[model.chain().stages().size()][];
    Rollout.ofStages(
        model, policies.get(0), (stage, shares) -> first[stage.index()] = shares.clone());
    double largest = 0;
    for (Policy other : policies.subList(1, policies.size())) {
      double[] apart = new double[model.steps() + 1];
      Rollout.ofStages(
          model,
          other,
          (stage, shares) -> {
            for (int state = 0; state < shares.length; state++) {
              apart[stage.step()] += Math.abs(shares[state] - first[stage.index()][state]) / 2;
            }
          });
      largest = Math.max(largest, Arrays.stream(apart).max().orElseThrow());
    }
    return largest;
  }

  private static double excusedShare(FleetModel model, Policy policy) {
    Rollout rollout = Rollout.of(model, policy);
    return IntStream.range(0, model.rows().size())
        .filter(row -> AgreementMeasure.kind(model, row) == CouplingRow.Kind.FLOOR)
        .mapToDouble(
            row ->
                Math.min(rollout.rowValue(row), model.rows().get(row).cost().upper())
                    / model.chain().couplings().quantity(row).head())
        .sum();
  }
}
