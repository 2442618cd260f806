package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.FleetModel;

/** Multipliers, and what a sweep found in response to them. Reused from one sweep to the next. */
public final class Response {
  public final double[] multipliers;
  public final double[] rowValues;
  private final Couplings couplings;
  private double value;
  private double proximalCost;

  public Response(FleetModel model) {
    couplings = model.chain().couplings();
    multipliers = new double[couplings.size()];
    rowValues = new double[couplings.size()];
  }

  /** Takes an answer's multipliers, and centres the sweep on its policy. Says whether they fit. */
  public boolean startFrom(Answer answer, Sweep sweep) {
    Checker.policy(sweep.model, answer).ifPresent(sweep::centreOn);
    Optional<double[]> given = Checker.multipliers(sweep.model, answer);
    given
        .map(couplings::admissible)
        .ifPresent(prices -> Arrays.setAll(multipliers, row -> prices[row]));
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
    return couplings.conjugate(prices);
  }

  /** What the proximal term towards the centre cost. */
  public double proximalCost() {
    return proximalCost;
  }

  /** The response's own cost. */
  public double objective() {
    double objective = value - proximalCost;
    for (int row = 0; row < couplings.size(); row++) {
      objective += couplings.cost(row).value(rowValues[row]) - multipliers[row] * rowValues[row];
    }
    return objective;
  }

  public double violation() {
    return couplings.violation(rowValues);
  }

  /**
   * Σ |g(u) + g*(λ) − λ·u|: the gap of the problem with the proximal term, with nothing cancelling.
   */
  public double mismatch() {
    double sum = 0;
    for (int row = 0; row < couplings.size(); row++) {
      sum +=
          Math.abs(
              couplings.cost(row).value(rowValues[row])
                  + couplings.cost(row).conjugate(multipliers[row])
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
    for (int row = 0; row < couplings.size(); row++) {
      double moved =
          couplings.cost(row).multiplierStep(multipliers[row], rowValues[row], stiffness);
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
