package org.fleetproof.solvers.paper;

/**
 * The prox of quadratic switching costs. Given a share x̂ and flows f̂, it minimises
 *
 * <pre>
 * ½·(x − x̂)² + Σ ½·(f − f̂)² + Σ Q·f²/x   over f ≥ 0, Σ f ≤ x,   with Q = step·square.
 * </pre>
 *
 * <p>For a fixed x the chances p = f/x are a water-filling, p = (f̂ − μ)₊ / (x + 2Q), with the
 * least level μ ≥ 0 at which Σ p ≤ 1. What remains is the root of x − x̂ − Σ Q·p² − μ, which rises
 * with x. For one switch that is a cubic.
 */
final class QuadraticProx implements StateProx {
  /** Keeps p finite at x = 0 on a switch with a linear cost. */
  private static final double LEAST_WIDTH = 1e-100;

  /** Newton's method squares its error, so after a step this small the rest is rounding. */
  private static final double SETTLED = 1e-8;

  private static final int MOST_STEPS = 60;

  private final double[] square;
  private final double[] inverseWidth;
  private double slope;

  /** For the switches out of one mode. */
  QuadraticProx(double[] square) {
    this.square = square.clone();
    inverseWidth = new double[square.length];
  }

  @Override
  public void apply(double[] hat, int at, int cell, double step, double[] y, double[] chances) {
    boolean drawn = false;
    for (int arc = 1; arc <= square.length; arc++) {
      drawn |= hat[at + arc] > 0;
      chances[at + arc] = 0;
    }
    double share = drawn ? root(hat, at, step, y[at], chances) : Math.max(0, hat[at]);
    y[at] = share;
    for (int arc = 1; arc <= square.length; arc++) {
      y[at + arc] = share * chances[at + arc];
    }
  }

  /** Newton's method in a bracket. The slope is at least 1, so the root is within |excess| of x. */
  private double root(double[] hat, int at, double step, double guess, double[] chances) {
    double floor = Math.max(0, hat[at]);
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double share = Math.max(floor, guess);
    for (int tries = 0; tries < MOST_STEPS; tries++) {
      double excess = excess(hat, at, step, share, chances);
      if (excess == 0 || (excess > 0 && share == floor)) {
        break;
      }
      low = excess < 0 ? share : low;
      high = excess > 0 ? share : high;
      double next = Math.max(floor, share - excess / slope);
      if (Math.abs(next - share) <= SETTLED * share) {
        excess(hat, at, step, next, chances);
        return next;
      }
      share = next > low && next < high ? next : 0.5 * (low + high);
    }
    return share;
  }

  /** The function whose root is sought. Also sets the chances and its slope. */
  private double excess(double[] hat, int at, double step, double share, double[] chances) {
    for (int arc = 0; arc < square.length; arc++) {
      inverseWidth[arc] = 1 / Math.max(LEAST_WIDTH, share + 2 * step * square[arc]);
    }
    double level = level(hat, at);
    double excess = share - hat[at] - level;
    double chanceRate = 0;
    double levelRate = 0;
    double curvature = 0;
    for (int arc = 0; arc < square.length; arc++) {
      double chance = Math.min(1, Math.max(0, hat[at + 1 + arc] - level) * inverseWidth[arc]);
      chances[at + 1 + arc] = chance;
      excess -= step * square[arc] * chance * chance;
      curvature += 2 * step * square[arc] * chance * chance * inverseWidth[arc];
      chanceRate += chance * inverseWidth[arc];
      levelRate += chance > 0 ? inverseWidth[arc] : 0;
    }
    slope =
        1
            + curvature
            + (level > 0 && levelRate > 0 ? share * chanceRate * chanceRate / levelRate : 0);
    return excess;
  }

  /** Raises the level until the switches above it take no more than the whole share. */
  private double level(double[] hat, int at) {
    double level = 0;
    for (int pass = 0; pass < square.length; pass++) {
      double total = 0;
      double rate = 0;
      for (int arc = 0; arc < square.length; arc++) {
        if (hat[at + 1 + arc] > level) {
          total += (hat[at + 1 + arc] - level) * inverseWidth[arc];
          rate += inverseWidth[arc];
        }
      }
      if (total <= 1) {
        break;
      }
      level += (total - 1) / rate;
    }
    return level;
  }
}
