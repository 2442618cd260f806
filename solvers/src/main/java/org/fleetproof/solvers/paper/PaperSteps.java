package org.fleetproof.solvers.paper;

import java.util.Map;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * The paper's θ, γ and τ. They act on densities m = share·L in the norm Σ m²/L of L²(0, 1), so the
 * same numbers suit any grid. On shares they are γ·L and τ/L.
 */
final class PaperSteps {
  /** The default γ·τ, just inside the paper's condition γ·τ &lt; 1. */
  private static final double PRODUCT = 0.99;

  final double theta;

  /** Whether the iteration runs under {@link Halpern} restarts. */
  final boolean restarted;

  private final boolean given;
  private final int cells;
  private double gamma;
  private double tau;

  /**
   * Reads the options. Given only one of γ and τ, the other follows.
   *
   * @throws InputException if they break the paper's conditions
   */
  PaperSteps(SolveContext context, FleetModel model) {
    cells = model.cells();
    Map<String, String> options = context.settings().options();
    given = options.containsKey("gamma") || options.containsKey("tau");
    theta = context.option("theta", 1);
    if (!(theta >= 0 && theta <= 1)) {
      throw new InputException(
          "option theta is " + Numbers.plain(theta) + ". Give a number from 0 to 1.");
    }
    double restarts =
        context.option("restarts", model.features().isEmpty() || given || theta < 1 ? 0 : 1);
    if (restarts != 0 && (restarts != 1 || theta < 1)) {
      throw new InputException(
          "option restarts is " + Numbers.plain(restarts) + ". Give 0, or 1 with a theta of 1.");
    }
    restarted = restarts == 1;
    gamma = positive(context, "gamma", PRODUCT / positive(context, "tau", 1 / model.moneyUnit()));
    tau = positive(context, "tau", PRODUCT / gamma);
    if (!(gamma * tau < 1)) {
      throw new InputException(
          "gamma times tau is "
              + Numbers.rough(gamma * tau)
              + ", but the method converges only below 1. Lower either, or give only one.");
    }
  }

  private static double positive(SolveContext context, String name, double absent) {
    double value = context.option(name, absent);
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(
          "option " + name + " is " + Numbers.plain(value) + ". Give a number above 0.");
    }
    return value;
  }

  double gammaOnShares() {
    return gamma * cells;
  }

  double tauOnShares() {
    return tau / cells;
  }

  /**
   * Unless the user chose the steps, moves τ halfway, in logarithm, to where the method's error
   * bound Δy²/τ + Δσ²/γ is least for distances like those just travelled.
   */
  void balance(double[] y, double[] earlierY, double[] sigma, double[] earlierSigma) {
    double primalDistance = Math.sqrt(Vectors.squaredDistance(y, earlierY));
    double balanced =
        cells * primalDistance / Math.sqrt(Vectors.squaredDistance(sigma, earlierSigma));
    if (!given && balanced > 0 && Double.isFinite(balanced)) {
      tau = Math.sqrt(tau * balanced);
      gamma = PRODUCT / tau;
    }
  }
}
