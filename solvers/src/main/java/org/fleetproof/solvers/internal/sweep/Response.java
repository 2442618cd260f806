package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.RowCost;

/** Multipliers, and what a sweep found in response to them. Reused from one sweep to the next. */
public final class Response {
  public final double[] multipliers;
  public final double[] rowValues;
  private final RowCost[] costs;
  private double value;
  private double proximalCost;

  public Response(FleetModel model) {
    costs = model.rows().stream().map(CouplingRow::cost).toArray(RowCost[]::new);
    multipliers = new double[costs.length];
    rowValues = new double[costs.length];
  }

  /** Takes an answer's multipliers, and centres the sweep on its policy. Says whether they fit. */
  public boolean startFrom(Answer answer, Sweep sweep) {
    Checker.policy(sweep.model, answer).ifPresent(sweep::centreOn);
    Optional<double[]> given = Checker.multipliers(sweep.model, answer);
    given.ifPresent(
        prices ->
            Arrays.setAll(
                multipliers,
                row -> Double.isFinite(costs[row].conjugate(prices[row])) ? prices[row] : 0));
    return given.isPresent();
  }

  /** Sweeps at the multipliers as they now are. */
  public void sweep(Sweep sweep) {
    value = sweep.respond(multipliers, rowValues);
    proximalCost = sweep.proximalCost();
  }

  /**
   * The dual function of the problem with the proximal term. With no proximal term it is the lower
   * bound.
   */
  public double dualValue() {
    return value - conjugates(multipliers);
  }

  /** Σ g*(λ). */
  public double conjugates(double[] prices) {
    double sum = 0;
    for (int row = 0; row < costs.length; row++) {
      sum += costs[row].conjugate(prices[row]);
    }
    return sum;
  }

  /** What the proximal term towards the centre cost. */
  public double proximalCost() {
    return proximalCost;
  }

  /** The response's own cost. */
  public double objective() {
    double objective = value - proximalCost;
    for (int row = 0; row < costs.length; row++) {
      objective += costs[row].value(rowValues[row]) - multipliers[row] * rowValues[row];
    }
    return objective;
  }

  public double violation() {
    double worst = 0;
    for (int row = 0; row < costs.length; row++) {
      worst = Math.max(worst, costs[row].violation(rowValues[row]));
    }
    return worst;
  }

  /**
   * Σ |g(u) + g*(λ) − λ·u|: the gap of the problem with the proximal term, with nothing cancelling.
   */
  public double mismatch() {
    double sum = 0;
    for (int row = 0; row < costs.length; row++) {
      sum +=
          Math.abs(
              costs[row].value(rowValues[row])
                  + costs[row].conjugate(multipliers[row])
                  - multipliers[row] * rowValues[row]);
    }
    return sum;
  }

  /** The worse of the violation and the relative mismatch. */
  public double error() {
    return Math.max(violation(), mismatch() / Math.max(1, Math.abs(objective())));
  }

  /**
   * The largest entry of the dual function's gradient, leaving out what a kink holds back.
   *
   * @param size the size of a multiplier, against which a kink is near or far
   */
  public double largestGradient(double size) {
    double stiffness = 1e3 / size;
    double largest = 0;
    for (int row = 0; row < costs.length; row++) {
      double moved = costs[row].multiplierStep(multipliers[row], rowValues[row], stiffness);
      largest = Math.max(largest, stiffness * Math.abs(moved - multipliers[row]));
    }
    return largest;
  }

  public double largestMultiplier() {
    double largest = 0;
    for (double multiplier : multipliers) {
      largest = Math.max(largest, Math.abs(multiplier));
    }
    return largest;
  }
}
