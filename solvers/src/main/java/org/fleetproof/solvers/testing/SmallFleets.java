package org.fleetproof.solvers.testing;

import java.util.List;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.ConvexCost;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.CustomCost;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;

/** The contract's fleets. All figures are made up. */
final class SmallFleets {
  private static final double HOUR_SECONDS = 3600;
  private static final Mode IDLE = Mode.of("idle", Curve.constant(0), Curve.constant(0));

  /** An hour of it takes 10 kWh and moves a vehicle from the lower cell to the upper. */
  private static final Mode CHARGE = Mode.of("charge", Curve.constant(10), Curve.constant(0.5));

  private SmallFleets() {}

  static List<SolvedProblem> solved() {
    return List.of(
        // 0.8 must charge: 0.5 in the cheap hour and 0.3 in the dear one, who then switch back.
        SolvedProblem.optimal(
            twoPrices("linear fleet", 0.5, 0), 10 * (0.3 * 0.3 + 0.1 * 0.5) + 0.04 * (0.8 + 0.3)),
        // 0.4·u + 2·(u − 0.5)² is least at u = 0.4.
        SolvedProblem.optimal(tracking(), 0.18),
        // −u + 0.2·u + u² falls until u = 0.4, but the site admits 0.3.
        SolvedProblem.optimal(quadraticSwitching(), -0.15),
        // −0.5·p − q + 0.5·(p² + q²) with p + q ≤ 1 is least at p = 0.25, q = 0.75.
        SolvedProblem.optimal(threeModes(), -0.5625),
        // 0.4·u + 2·|u − 0.5| is least at the kink.
        SolvedProblem.optimal(ownCost(), 0.2),
        // The demand charge outweighs the step in price, so 24 kWh are spread over both hours.
        SolvedProblem.optimal(sessions(), (12 * 0.1 + 12 * 0.3 + 12 * 0.25) / 3),
        // Two hours of at most 0.3 leave 0.4 below the floor, where 0.2 are excused.
        SolvedProblem.unsolvable(twoPrices("infeasible linear fleet", 0.3, 0), Status.INFEASIBLE),
        SolvedProblem.unsolvable(twoPrices("infeasible cone fleet", 0.3, 20), Status.INFEASIBLE));
  }

  /** A cone program, a QP and an LP that take a solver more than a few iterations. */
  static List<Problem> evenings() {
    return List.of(evening("cone", 60, 1), evening("quadratic", 0, 1), evening("linear", 0, 0));
  }

  private static FleetModel twoPrices(String name, double maxShare, double quadraticCost) {
    return FleetModel.of(
        hours(name, 2)
            .addMode(CHARGE.withMaxShare(Series.constant(maxShare)))
            .addSwitch("idle", "charge", 0.04, quadraticCost)
            .addSwitch("charge", "idle", 0.04, quadraticCost)
            .pricePerKwh(Series.steps(new double[][] {{0, 0.3}, {1, 0.1}}))
            .finalSoc(0.5, 0.2)
            .build());
  }

  private static FleetModel tracking() {
    return FleetModel.of(
        hours("quadratic fleet", 1)
            .addMode(CHARGE.withTracking(Series.constant(0.5), Series.constant(2)))
            .addSwitch("idle", "charge", 0.4, 0)
            .build());
  }

  private static FleetModel quadraticSwitching() {
    return FleetModel.of(
        hours("cone fleet", 1)
            .addMode(CHARGE)
            .addSwitch("idle", "charge", 0.2, HOUR_SECONDS)
            .pricePerKwh(Series.constant(-0.1))
            .site(Site.unlimited().withMaxKw(Series.constant(300)))
            .build());
  }

  private static FleetModel threeModes() {
    return FleetModel.of(
        hours("three modes, paper timing", 2)
            .timing(Timing.PAPER)
            // As in the paper, the rates fade and the powers stay, even in the upper cell.
            .addMode(
                Mode.of(
                    "slow", Curve.constant(5), Curve.points(new double[][] {{0.5, 0.25}, {1, 0}})))
            .addMode(
                Mode.of(
                    "charge",
                    Curve.constant(10),
                    Curve.points(new double[][] {{0.5, 0.5}, {1, 0}})))
            .addSwitch("idle", "slow", 0, 0.5 * HOUR_SECONDS)
            .addSwitch("idle", "charge", 0, 0.5 * HOUR_SECONDS)
            .pricePerKwh(Series.constant(-0.1))
            .build());
  }

  private static FleetModel sessions() {
    return FleetModel.of(
        Scenario.builder("sessions")
            .grid(2, HOUR_SECONDS)
            .sessions(
                Sessions.builder().add(0, 2, 10, 10).add(0, 2, 10, 10).add(1, 2, 4, 10).build())
            .pricePerKwh(Series.steps(new double[][] {{0, 0.1}, {1, 0.3}}))
            .site(Site.unlimited().withDemandChargePerKw(0.25))
            .build());
  }

  private static FleetModel ownCost() {
    return FleetModel.of(
        hours("fleet with its own cost", 1)
            .addMode(CHARGE)
            .addSwitch("idle", "charge", 0.4, 0)
            .addCost(
                CustomCost.running(
                    "distance",
                    CustomCost.Weighting.shareOf("charge"),
                    hour -> new Distance(2, 0.5)))
            .build());
  }

  /** So many steps of an hour on two cells, with 100 vehicles idle in the lower one. */
  private static Scenario.Builder hours(String name, int hours) {
    return Scenario.builder(name)
        .grid(hours, HOUR_SECONDS, 2)
        .fleet(Fleet.of(100, List.of(new Band("idle", 0, 0.5, 1))))
        .addMode(IDLE);
  }

  private static FleetModel evening(String kind, double quadraticCost, double trackingWeight) {
    Curve tapering = Curve.points(new double[][] {{0, 0.35}, {0.7, 0.35}, {1, 0}});
    return FleetModel.of(
        Scenario.builder(kind + " evening")
            .grid(4, 1800, 5)
            .fleet(Fleet.of(100, List.of(new Band("idle", 0.2, 0.6, 1))))
            .addMode(IDLE)
            .addMode(
                Mode.of("charge", Curve.constant(11), tapering)
                    .withMaxShare(Series.constant(0.4))
                    .withTracking(Series.constant(0.2), Series.constant(trackingWeight)))
            .addSwitch("idle", "charge", 0.03, quadraticCost)
            .addSwitch("charge", "idle", 0.03, quadraticCost)
            .pricePerKwh(Series.points(new double[][] {{0, 0.3}, {2.5, 0.1}, {4, 0.2}}))
            .finalSoc(0.6, 0.05)
            .build());
  }

  /** weight·|u − target|. */
  private record Distance(double weight, double target) implements ConvexCost {
    @Override
    public double value(double u) {
      return weight * Math.abs(u - target);
    }

    @Override
    public double prox(double u, double step) {
      return Math.max(u - step * weight, Math.min(u + step * weight, target));
    }

    @Override
    public double conjugate(double multiplier) {
      return Math.abs(multiplier) <= weight ? multiplier * target : Double.POSITIVE_INFINITY;
    }
  }
}
