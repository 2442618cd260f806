package org.fleetproof.solvers.paper;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.FleetModel;
import org.jspecify.annotations.Nullable;

/** The state (y, ỹ, σ) of the paper's iteration. */
final class PaperIteration {
  private final PaperSteps steps;
  private final Unknowns unknowns;
  private final Dynamics dynamics;
  private final Projection projection;
  private final CostProx costs;
  private final double[] y;
  private final double[] extrapolated;
  private final double[] sigma;
  private final double[] markedY;
  private final double[] markedSigma;
  private final double[] markedMultipliers;
  private final @Nullable Halpern restarts;

  /** Starts from 0. */
  PaperIteration(FleetModel model, PaperSteps steps) {
    this.steps = steps;
    unknowns = new Unknowns(model);
    dynamics = new Dynamics(unknowns);
    projection = new Projection(dynamics);
    costs = new CostProx(unknowns);
    y = new double[unknowns.count()];
    extrapolated = new double[y.length];
    sigma = new double[y.length];
    markedY = new double[y.length];
    markedSigma = new double[y.length];
    markedMultipliers = new double[model.rows().size()];
    restarts = steps.restarted ? new Halpern(steps, y, sigma, projection.multipliers) : null;
  }

  /** The three lines of the paper's step 3. Under restarts the projection comes last. */
  void advance() {
    if (restarts == null) {
      stepDual();
      stepPrimal();
    } else {
      restarts.advance(
          () -> {
            stepPrimal();
            stepDual();
          });
    }
  }

  private void stepDual() {
    projection.step(extrapolated, steps.gammaOnShares(), sigma);
  }

  private void stepPrimal() {
    System.arraycopy(y, 0, extrapolated, 0, y.length);
    costs.step(y, sigma, steps.tauOnShares());
    for (int index = 0; index < y.length; index++) {
      extrapolated[index] = y[index] + steps.theta * (y[index] - extrapolated[index]);
    }
  }

  /** The present policy and multipliers. */
  Answer point() {
    Answer point =
        Answer.of(Status.LIMIT).withPolicy(costs.policy()).withMultipliers(multipliers());
    return unknowns.model.chain().allCosts(ArcCost::isPerVehicle)
        ? point
        : point.withCostSlopes(costs.slopes(y));
  }

  /** The multipliers' drift since the mark. If the limits conflict, it tends to a proof of that. */
  Answer ray() {
    double[] drift = multipliers();
    Arrays.setAll(drift, row -> drift[row] - markedMultipliers[row]);
    return Answer.of(Status.INFEASIBLE).withMultipliers(drift);
  }

  /** Balances the steps by the way travelled since the last mark, and sets a new one. */
  void mark() {
    if (restarts == null) {
      steps.balance(y, markedY, sigma, markedSigma);
    }
    System.arraycopy(y, 0, markedY, 0, y.length);
    System.arraycopy(sigma, 0, markedSigma, 0, y.length);
    Arrays.setAll(markedMultipliers, projection::multiplier);
  }

  private double[] multipliers() {
    return IntStream.range(0, markedMultipliers.length)
        .mapToDouble(projection::multiplier)
        .toArray();
  }
}
