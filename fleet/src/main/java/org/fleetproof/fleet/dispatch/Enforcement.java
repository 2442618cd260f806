package org.fleetproof.fleet.dispatch;

import org.fleetproof.fleet.vehicle.Bounds;
import org.fleetproof.model.discrete.Policy;

/**
 * Brings one step within bounds by the mildest moves that do it. The least urgent vehicles are the
 * first to charge less, and the most urgent the first to charge more.
 */
final class Enforcement {
  /** A move must lower the excess by more than its rounding error, in vehicles. */
  private static final double PROGRESS = 1e-12;

  /** Says which moves may be made. */
  @FunctionalInterface
  private interface Moves {
    boolean allow(int vehicle, int mode);
  }

  private Enforcement() {}

  /** Calls switches off, then makes more of those that the policy makes, and then any. */
  static void enforce(Depot depot, Bounds bounds, Policy policy) {
    callOff(depot, bounds);
    sweep(
        depot,
        bounds,
        (vehicle, mode) -> {
          int arc = depot.arc(vehicle, mode);
          return arc >= 0
              && policy.chance(
                      depot.step(), depot.block(vehicle).policyArc(arc), depot.cell(vehicle))
                  > 0;
        });
    force(depot, bounds);
  }

  /** Calls switches off, and then makes any. */
  static void enforce(Depot depot, Bounds bounds) {
    callOff(depot, bounds);
    force(depot, bounds);
  }

  private static void callOff(Depot depot, Bounds bounds) {
    sweep(depot, bounds, (vehicle, mode) -> mode == depot.previous(vehicle));
  }

  private static void force(Depot depot, Bounds bounds) {
    // Ending a charge is milder than beginning a discharge, and the other way round.
    sweep(
        depot,
        bounds,
        (vehicle, mode) ->
            Math.abs(depot.after(vehicle, mode) - depot.soc(vehicle))
                <= Math.abs(depot.after(vehicle, depot.chosen(vehicle)) - depot.soc(vehicle)));
    sweep(depot, bounds, (vehicle, mode) -> true);
  }

  private static void sweep(Depot depot, Bounds bounds, Moves moves) {
    sweep(depot, bounds, moves, false);
    sweep(depot, bounds, moves, true);
  }

  private static void sweep(Depot depot, Bounds bounds, Moves moves, boolean faster) {
    double excess = depot.excess(bounds);
    int present = depot.present().length;
    for (int rank = 0; excess > 0 && rank < present; rank++) {
      int vehicle = depot.byUrgency()[faster ? rank : present - 1 - rank];
      for (int mode : depot.choices(vehicle)) {
        int chosen = depot.chosen(vehicle);
        if (mode != chosen
            && moves.allow(vehicle, mode)
            && faster == (depot.after(vehicle, mode) > depot.after(vehicle, chosen))
            && depot.addedExcess(bounds, vehicle, mode) < -PROGRESS) {
          depot.move(vehicle, mode);
          excess = depot.excess(bounds);
        }
      }
    }
  }
}
