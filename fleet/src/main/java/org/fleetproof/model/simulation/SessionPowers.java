package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;

/**
 * Makes a schedule from the power of each session in each step. It is an on/off schedule if all the
 * powers fit one but for their rounding, and otherwise an adjustable one.
 */
final class SessionPowers {
  /** Powers are taken to be good to this part of the rating at best, and to that at worst. */
  private static final double FINEST = 1e-7;

  private static final double COARSEST = 0.02;

  /** Rounding to two decimals or more may excuse an excess over the site's limit. */
  private static final double EXCUSED_KW = 0.005;

  private final FleetModel model;
  private final Arrivals fleet;
  private final Sessions sessions;
  private final double roundingKw;

  /** For each session, over its stay. */
  private final double[][] kw;

  private SessionPowers(FleetModel model, Arrivals fleet, double roundingKw) {
    this.model = model;
    this.fleet = fleet;
    this.roundingKw = roundingKw;
    sessions = sessions(model);
    kw = new double[fleet.count()][];
  }

  static Plans plans(
      FleetModel model, Arrivals fleet, IntFunction<double[]> powerKw, double roundingKw) {
    SessionPowers powers = new SessionPowers(model, fleet, roundingKw);
    Arrays.setAll(powers.kw, vehicle -> powers.checked(vehicle, powerKw.apply(vehicle)));
    Plans plans = new Plans(model, fleet);
    if (!IntStream.range(0, fleet.count()).allMatch(vehicle -> powers.switches(plans, vehicle))) {
      requireAdjustable(model);
      powers.throttle(plans);
    } else if (roundingKw > 0 && model.scenario().customCosts().isEmpty() && breaksLimits(plans)) {
      // A power of 7 under a limit of 7 kW is not a rounded rating of 7.04.
      Plans asGiven = new Plans(model, fleet);
      powers.throttle(asGiven);
      return breaksLimits(asGiven) ? plans : asGiven;
    }
    return plans;
  }

  private static boolean breaksLimits(Plans plans) {
    return new Replay(plans).limitBreaches > 0;
  }

  private static Sessions sessions(FleetModel model) {
    return model
        .scenario()
        .sessions()
        .orElseThrow(
            () ->
                new InputException(
                    model.name()
                        + " has no sessions, and only their chargers can run at any power. Plan it"
                        + " in modes, as the default method does."));
  }

  /** Refuses a model in which adjustable power has no meaning. */
  static void requireAdjustable(FleetModel model) {
    sessions(model);
    if (!model.scenario().customCosts().isEmpty()) {
      throw new InputException(
          "A cost of your own has no value at part of a charger's power. Use on/off schedules.");
    }
  }

  private double rating(int vehicle) {
    return sessions.chargerKw(fleet.origin(vehicle));
  }

  /** How far a power may be from what was meant. */
  private double play(int vehicle) {
    return FINEST * rating(vehicle) + Math.min(roundingKw, COARSEST * rating(vehicle));
  }

  private double[] checked(int vehicle, double[] all) {
    Grid grid = model.grid();
    if (all.length != grid.steps()) {
      throw new InputException(
          "Vehicle %d has %d powers. Give one for each of the %d steps."
              .formatted(vehicle + 1, all.length, grid.steps()));
    }
    double needKwh = sessions.energyKwh(fleet.origin(vehicle));
    double leftKwh = needKwh;
    for (int step = 0; step < all.length; step++) {
      if (Math.abs(all[step]) <= FINEST * rating(vehicle)) {
        continue;
      }
      leftKwh -= (all[step] - play(vehicle)) * grid.stepHours();
      if (!fleet.isPresent(vehicle, step)) {
        throw wrong(vehicle, step, all[step], stay(vehicle));
      }
      if (!(all[step] >= 0 && all[step] <= rating(vehicle) + play(vehicle))) {
        throw wrong(
            vehicle,
            step,
            all[step],
            "its charger gives from 0 to " + Numbers.plain(rating(vehicle)) + " kW.");
      }
      if (leftKwh < 0) {
        throw wrong(
            vehicle,
            step,
            all[step],
            "that brings it beyond its need of "
                + Numbers.plain(needKwh)
                + " kWh. In the last step, give the rest of the need over the step's length.");
      }
    }
    return Arrays.copyOfRange(all, fleet.firstStep(vehicle), fleet.endStep(vehicle));
  }

  private String stay(int vehicle) {
    return fleet.firstStep(vehicle) == fleet.endStep(vehicle)
        ? "no whole step lies within its stay. Are the sessions numbered in the log's order?"
        : "it can charge only from hour "
            + hour(fleet.firstStep(vehicle))
            + " to "
            + hour(fleet.endStep(vehicle))
            + ", in the steps wholly within its stay.";
  }

  private InputException wrong(int vehicle, int step, double power, String why) {
    return new InputException(
        "Vehicle %d draws %s kW at hour %s, but %s"
            .formatted(vehicle + 1, Numbers.plain(power), hour(step), why));
  }

  private String hour(int step) {
    return Numbers.significant(model.grid().hour(step), 6);
  }

  /** Whether a session's powers are on/off. Once served it stays as it is, which saves a switch. */
  private boolean switches(Plans plans, int vehicle) {
    Block block = fleet.block(vehicle);
    double soc = fleet.soc(vehicle);
    for (int step = fleet.firstStep(vehicle); step < fleet.endStep(vehicle); step++) {
      double given = kw[vehicle][step - fleet.firstStep(vehicle)];
      double whenOn = block.exactKw().weight(1, soc);
      boolean drawn = given > 0 && Math.abs(given - whenOn) <= play(vehicle);
      if (!drawn && given > FINEST * rating(vehicle)) {
        return false;
      }
      int mode = drawn ? 1 : whenOn <= Replay.NO_POWER ? plans.mode(vehicle, step - 1) : 0;
      plans.set(vehicle, step, mode);
      soc = plans.after(block, mode, soc);
    }
    return true;
  }

  private void throttle(Plans plans) {
    double[] kept = keptWithinSite();
    for (int vehicle = 0; vehicle < kw.length; vehicle++) {
      double[] parts = new double[kw[vehicle].length];
      for (int at = 0; at < parts.length; at++) {
        parts[at] = drawn(vehicle, at) * kept[fleet.firstStep(vehicle) + at] / rating(vehicle);
      }
      plans.throttle(vehicle, parts);
    }
  }

  private double drawn(int vehicle, int at) {
    return Math.max(0, Math.min(rating(vehicle), kw[vehicle][at]));
  }

  /** The part of each step's powers that is kept: less than all if only rounding breaks maxKw. */
  private double[] keptWithinSite() {
    double[] total = new double[model.steps()];
    double[] excused = new double[model.steps()];
    for (int vehicle = 0; vehicle < kw.length; vehicle++) {
      for (int at = 0; at < kw[vehicle].length; at++) {
        total[fleet.firstStep(vehicle) + at] += drawn(vehicle, at);
        excused[fleet.firstStep(vehicle) + at] +=
            kw[vehicle][at] > 0 && roundingKw <= EXCUSED_KW ? roundingKw : 0;
      }
    }
    Site site = model.scenario().site();
    double scale = (double) fleet.count() / sessions.count();
    double[] kept = new double[model.steps()];
    for (int step = 0; step < kept.length; step++) {
      double most = model.grid().mean(site.maxKw(), step, Double.POSITIVE_INFINITY);
      double room = scale * (most - model.grid().mean(site.baseLoadKw(), step, 0));
      boolean rounded = room >= 0 && total[step] > room && total[step] <= room + excused[step];
      kept[step] = rounded ? room / total[step] : 1;
    }
    return kept;
  }
}
