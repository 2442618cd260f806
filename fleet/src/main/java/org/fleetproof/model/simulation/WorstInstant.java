package org.fleetproof.model.simulation;

import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.StepPower;

/**
 * Looks for the instant of a step at which a fleet's power is furthest beyond a limit. The sum of
 * each vehicle's extreme over an interval bounds the fleet's, so only intervals that could still
 * hold a worse instant are halved.
 */
final class WorstInstant {
  /**
   * The halving ends at a part in 4,096 of the step, since powers that cancel would never end it.
   */
  private static final int MOST_HALVINGS = 12;

  /** Once the limit is known to be broken, the breach is measured to this part of itself. */
  private static final double ACCURACY = 0.01;

  private final StepPower[] powers;
  private final double[] socs;
  private final int sign;
  private final double limitKw;
  private double worstKw;

  private WorstInstant(StepPower[] powers, double[] socs, int sign, double limitKw) {
    this.powers = powers;
    this.socs = socs;
    this.sign = sign;
    this.limitKw = sign * limitKw;
    worstKw = Math.max(at(0), at(1));
  }

  /**
   * The fleet's power at an instant: beyond the limit if any is, and then about the furthest.
   *
   * @param there the vehicles that are present
   * @param socs every vehicle's charge as the step begins
   * @param sign 1 for an upper limit, and −1 for a lower one
   */
  static double powerKw(
      Plans plans, int step, int[] there, double[] socs, int sign, double limitKw) {
    StepPower[] powers =
        IntStream.of(there)
            .mapToObj(v -> plans.arrivals().block(v).stepPowers().get(plans.mode(v, step)))
            .toArray(StepPower[]::new);
    double[] starts = IntStream.of(there).mapToDouble(vehicle -> socs[vehicle]).toArray();
    WorstInstant search = new WorstInstant(powers, starts, sign, limitKw);
    search.search(0, 1, MOST_HALVINGS);
    return sign * search.worstKw;
  }

  private void search(double from, double to, int halvings) {
    double most = 0;
    for (int i = 0; i < socs.length; i++) {
      most += sign * powers[i].extreme(sign, socs[i], from, to);
    }
    if (halvings > 0 && most > limitKw + (1 + ACCURACY) * Math.max(0, worstKw - limitKw)) {
      double middle = (from + to) / 2;
      worstKw = Math.max(worstKw, at(middle));
      search(from, middle, halvings - 1);
      search(middle, to, halvings - 1);
    }
  }

  private double at(double part) {
    double kw = 0;
    for (int i = 0; i < socs.length; i++) {
      kw += sign * powers[i].at(socs[i], part);
    }
    return kw;
  }
}
