package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.RowCost;

/**
 * The proximal step of the dual in a dense metric K: the λ that minimises
 *
 * <pre>Σ g*(λ) − u·(λ − λ₀) + ½·(λ − λ₀)ᵀK(λ − λ₀)</pre>
 *
 * <p>A pass of exact steps on single rows finds the piece of g* that each lies on; Newton steps
 * then settle the rows that are not held at a kink. Both only descend, so any round gives a usable
 * step.
 */
public final class MultiplierStep {
  private static final int MOST_ROUNDS = 30;

  /**
   * Keeps the metric definite when rows repeat each other, as a share and a power row can. A larger
   * one would brake the multipliers of a barely infeasible case on their way to a proof.
   */
  private static final double RELATIVE_RIDGE = 1e-13;

  private final Curvature curvature;
  private final Kernels kernels;
  private final DenseCholesky cholesky;
  private final RowCost[] allCosts;
  private final RowCost[] costs;
  private final double[] ridge;
  private final double[] diagonal;
  private final double[] multipliers;

  /** u − K(λ − λ₀): the row values that the metric predicts. */
  private final double[] predicted;

  /** A subgradient of each g* at λ. At the minimum it equals the prediction. */
  private final double[] wanted;

  /** The second derivative of each g* when the factor was made; +∞ at a kink. */
  private final double[] bends;

  private final int[] free;
  private final double[] direction;
  private final double[] trial;
  private final double[] trialPredicted;
  private final double[] changes;
  private final double[][] freeLines;
  private int size;
  private int freeCount;
  private boolean factored;

  public MultiplierStep(Curvature curvature) {
    this.curvature = curvature;
    kernels = curvature.sweep().kernels;
    cholesky = new DenseCholesky(kernels);
    allCosts =
        curvature.sweep().model.rows().stream().map(CouplingRow::cost).toArray(RowCost[]::new);
    int rows = allCosts.length;
    costs = allCosts.clone();
    ridge = new double[rows];
    diagonal = new double[rows];
    multipliers = new double[rows];
    predicted = new double[Kernels.padded(rows)];
    wanted = new double[rows];
    bends = new double[rows];
    free = new int[rows];
    direction = new double[rows];
    trial = new double[rows];
    trialPredicted = new double[predicted.length];
    changes = new double[rows];
    freeLines = new double[rows][];
  }

  /**
   * Takes the curvature as it now is for the metric. The ridge must be positive, since a row may
   * answer to nothing.
   */
  public void setMetric(double absoluteRidge) {
    size = curvature.size();
    factored = false;
    for (int at = 0; at < size; at++) {
      costs[at] = allCosts[curvature.row(at)];
      double own = Math.max(0, curvature.line(at)[at]);
      ridge[at] = RELATIVE_RIDGE * own + absoluteRidge;
      diagonal[at] = own + ridge[at];
    }
  }

  /**
   * Makes the curvature agree with what a step really did to the row values: the BFGS update,
   * damped as Powell proposed so that it stays positive.
   *
   * @return false if the step ran where the curvature is all but 0, so that rounding forbids it
   */
  public boolean learn(Response from, Response to) {
    double measured = 0;
    double uncancelled = 0;
    for (int at = 0; at < size; at++) {
      int row = curvature.row(at);
      direction[at] = to.multipliers[row] - from.multipliers[row];
      trial[at] = from.rowValues[row] - to.rowValues[row];
      measured += direction[at] * trial[at];
      uncancelled += direction[at] * direction[at] * diagonal[at];
    }
    for (int at = 0; at < size; at++) {
      trialPredicted[at] = kernels.dot(curvature.line(at), direction, 0, size);
    }
    double modelled = kernels.dot(trialPredicted, direction, 0, size);
    if (!(modelled > 1e-7 * uncancelled)) {
      return false;
    }
    double trust = measured >= 0.2 * modelled ? 1 : 0.8 * modelled / (modelled - measured);
    for (int at = 0; at < size; at++) {
      trial[at] = trust * trial[at] + (1 - trust) * trialPredicted[at];
    }
    addOuter(1 / (trust * measured + (1 - trust) * modelled), trial);
    addOuter(-1 / modelled, trialPredicted);
    return true;
  }

  private void addOuter(double weight, double[] vector) {
    factored = false;
    for (int at = 0; at < size; at++) {
      kernels.addScaled(weight * vector[at], vector, curvature.line(at), 0, size);
      diagonal[at] += weight * vector[at] * vector[at];
    }
  }

  /** Adds weight·vvᵀ to the metric, for a vector v over all coupling rows. */
  public void stiffen(double weight, double[] vector) {
    for (int at = 0; at < size; at++) {
      trial[at] = vector[curvature.row(at)];
    }
    addOuter(weight, trial);
  }

  /**
   * Steps the curvature's rows; {@code result} is not written at the others.
   *
   * @return (λ − λ₀)ᵀK(λ − λ₀)
   */
  public double step(double[] start, double[] rowValues, double[] result) {
    for (int at = 0; at < size; at++) {
      multipliers[at] = start[curvature.row(at)];
      predicted[at] = rowValues[curvature.row(at)];
    }
    boolean settled = false;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      relaxRows();
      if (settled && keepsPieces()) {
        break;
      }
      settled = newtonStep();
      for (int left = freeCount; left > 0 && !settled && gainedKink(); left--) {
        settled = newtonStep();
      }
    }
    double squaredLength = 0;
    for (int at = 0; at < size; at++) {
      int row = curvature.row(at);
      squaredLength += (multipliers[at] - start[row]) * (rowValues[row] - predicted[at]);
      result[row] = multipliers[at];
    }
    return squaredLength;
  }

  private void relaxRows() {
    for (int at = 0; at < size; at++) {
      double next = costs[at].multiplierStep(multipliers[at], predicted[at], diagonal[at]);
      double change = next - multipliers[at];
      if (change != 0) {
        kernels.addScaled(-change, curvature.line(at), predicted, 0, size);
        predicted[at] -= ridge[at] * change;
      }
      multipliers[at] = next;
      wanted[at] = predicted[at];
    }
  }

  /** Takes a Newton step on the free rows, and says whether all of it could be taken unbent. */
  private boolean newtonStep() {
    if (!factored || !keepsPieces()) {
      factor();
    }
    for (int index = 0; index < freeCount; index++) {
      direction[index] = predicted[free[index]] - wanted[free[index]];
    }
    cholesky.solve(direction);
    for (double length = 1; length > 1e-12; length *= 0.3) {
      boolean straight = tryLength(length);
      if (straight || trialChange() < 0) {
        acceptTrial(length);
        return straight && length == 1;
      }
    }
    return false;
  }

  /**
   * The argument of a row's own step that moves it so far along the direction, if nothing bends.
   */
  private double push(int index, double length) {
    int at = free[index];
    return wanted[at] + length * direction[index] * (diagonal[at] + bends[at]);
  }

  /** Moves each free row by its own proximal step, which stops it at a kink. */
  private boolean tryLength(double length) {
    System.arraycopy(predicted, 0, trialPredicted, 0, predicted.length);
    boolean straight = true;
    for (int index = 0; index < freeCount; index++) {
      int at = free[index];
      trial[at] = costs[at].multiplierStep(multipliers[at], push(index, length), diagonal[at]);
      double change = trial[at] - multipliers[at];
      double intended = length * direction[index];
      double rounding = 1e-14 * (Math.abs(trial[at]) + Math.abs(wanted[at]) / diagonal[at]);
      straight &= Math.abs(change - intended) <= 1e-6 * Math.abs(intended) + rounding;
      changes[index] = -change;
      trialPredicted[at] -= ridge[at] * change;
    }
    kernels.addCombination(changes, freeLines, freeCount, trialPredicted, 0, Kernels.padded(size));
    return straight;
  }

  private double trialChange() {
    double change = 0;
    for (int index = 0; index < freeCount; index++) {
      int at = free[index];
      change +=
          costs[at].conjugate(trial[at])
              - costs[at].conjugate(multipliers[at])
              - 0.5 * (predicted[at] + trialPredicted[at]) * (trial[at] - multipliers[at]);
    }
    return change;
  }

  private void acceptTrial(double length) {
    for (int index = 0; index < freeCount; index++) {
      int at = free[index];
      wanted[at] = push(index, length) - diagonal[at] * (trial[at] - multipliers[at]);
      multipliers[at] = trial[at];
    }
    System.arraycopy(trialPredicted, 0, predicted, 0, size);
  }

  private void factor() {
    freeCount = 0;
    for (int at = 0; at < size; at++) {
      bends[at] = bend(at);
      if (bends[at] < Double.POSITIVE_INFINITY) {
        free[freeCount++] = at;
      }
    }
    double[][] matrix = cholesky.prepare(freeCount);
    for (int index = 0; index < freeCount; index++) {
      double[] line = curvature.line(free[index]);
      freeLines[index] = line;
      matrix[index][index] = diagonal[free[index]] + bends[free[index]];
      for (int other = index + 1; other < freeCount; other++) {
        matrix[index][other] = line[free[other]];
      }
    }
    cholesky.factor();
    factored = true;
  }

  private boolean keepsPieces() {
    for (int at = 0; at < size; at++) {
      double bend = bend(at);
      if (bend != bends[at] && !(Math.abs(bend - bends[at]) < 1e-3 * bends[at])) {
        return false;
      }
    }
    return true;
  }

  private boolean gainedKink() {
    for (int index = 0; index < freeCount; index++) {
      if (bend(free[index]) == Double.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  /** The second derivative of a row's g* at its multiplier. */
  private double bend(int at) {
    double multiplier = multipliers[at];
    if (costs[at] instanceof QuadraticCost cost) {
      if (cost.weight() == 0) {
        return multiplier == 0 && cost.lower() < cost.upper() ? Double.POSITIVE_INFINITY : 0;
      }
      double bend = 0.5 / cost.weight();
      return cost.violation(cost.target() + multiplier * bend) > 0 ? 0 : bend;
    }
    // A prox of step s has the slope g*″ / (g*″ + s).
    double step = diagonal[at];
    double point = wanted[at] + step * multiplier;
    double nudge = 1e-7 * Math.max(1, Math.abs(wanted[at])) + 1e-9 * Math.abs(point);
    double slope =
        (costs[at].prox(point + nudge, step) - costs[at].prox(point - nudge, step)) / (2 * nudge);
    return slope > 1 - 1e-6 ? Double.POSITIVE_INFINITY : step * Math.max(0, slope) / (1 - slope);
  }
}
