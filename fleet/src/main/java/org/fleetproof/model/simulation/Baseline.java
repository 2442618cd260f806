package org.fleetproof.model.simulation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fleetproof.fleet.dispatch.EagerRule;
import org.fleetproof.fleet.dispatch.Urgency;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.scenario.Timing;

/**
 * What the site would do with a schedule's vehicles if it had no plan.
 *
 * @param onArrival each vehicle charges at once, whatever the limits
 * @param runnable that, if it breaks no limit; else least laxity first, if that breaks none
 */
public record Baseline(Outcome planned, Outcome onArrival, Optional<Outcome> runnable) {
  /** A schedule that leaves out more than this part of the baseline's energy does another job. */
  private static final double MOST_UNDELIVERED = 0.01;

  private static final double ROUNDING = 1e-9;

  public static Baseline of(Outcome planned) {
    Outcome onArrival = eager(planned, false);
    Outcome limited = onArrival.limitBreaches() == 0 ? onArrival : eager(planned, true);
    return new Baseline(
        planned, onArrival, Optional.of(limited).filter(o -> o.limitBreaches() == 0));
  }

  private static Outcome eager(Outcome planned, boolean withinLimits) {
    Plans own = planned.schedule().plans();
    Plans plans = EagerRule.plans(own.model(), own.arrivals(), withinLimits);
    return Outcome.of(plans);
  }

  /**
   * The money that the schedule saves for each vehicle. A penalty that the baseline pays is no
   * saving, while one that the schedule pays beyond it is taken off.
   *
   * <p>Empty if there is no runnable baseline, if either bill is not what is really paid, or if the
   * schedule delivers less, unless it is next to nothing and its penalty outweighs its cost.
   */
  public OptionalDouble saving() {
    if (runnable.isEmpty()
        || planned.limitBreaches() > 0
        || planned.ranEmpty() > 0
        || planned.schedule().model().timing() == Timing.PAPER) {
      return OptionalDouble.empty();
    }
    Outcome other = runnable.get();
    double money = other.bill() - other.costs().shortfall();
    double penalty = Math.max(0, planned.costs().shortfall() - other.costs().shortfall());
    double undelivered = undeliveredPart(other);
    boolean delivers =
        undelivered <= ROUNDING
            || (undelivered <= MOST_UNDELIVERED
                && penalty > 0
                && penalty >= undelivered * Math.abs(money));
    return delivers
        ? OptionalDouble.of(money - (planned.bill() - planned.costs().shortfall()) - penalty)
        : OptionalDouble.empty();
  }

  /**
   * The largest part of what the other gives a group, or all sessions, that the schedule does not.
   */
  private double undeliveredPart(Outcome other) {
    Plans own = planned.schedule().plans();
    Arrivals fleet = own.arrivals();
    double[] given = new double[own.model().chain().blocks().size()];
    double[] withheld = new double[given.length];
    for (int vehicle = 0; vehicle < fleet.count(); vehicle++) {
      Block block = fleet.block(vehicle);
      int group = block.holdsSessions() ? 0 : block.index();
      double left = lack(fleet, vehicle, other.schedule().plans().finalSoc(vehicle));
      given[group] += lack(fleet, vehicle, fleet.soc(vehicle)) - left;
      withheld[group] += lack(fleet, vehicle, own.finalSoc(vehicle)) - left;
    }
    double largest = 0;
    for (int group = 0; group < given.length; group++) {
      if (withheld[group] > ROUNDING * fleet.count()) {
        largest = Math.max(largest, withheld[group] / Math.max(given[group], withheld[group]));
      }
    }
    return largest;
  }

  private static double lack(Arrivals fleet, int vehicle, double soc) {
    Block block = fleet.block(vehicle);
    return block.holdsSessions()
        ? fleet.neededKwh(vehicle, soc)
        : Math.max(0, Urgency.goal(block.group()) - soc);
  }
}
