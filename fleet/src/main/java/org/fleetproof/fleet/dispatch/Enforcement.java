package org.fleetproof.fleet.dispatch;

import org.fleetproof.model.discrete.Policy;

/**
 * Brings one step within its rows' bounds by the mildest moves that do it. The least urgent
 * vehicles are the first to charge less, and the most urgent the first to charge more.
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
  static void enforce(DispatchState state, Policy policy) {
    callOff(state);
    sweep(
        state,
        (vehicle, mode) -> {
          int arc = state.arc(vehicle, mode);
          return arc >= 0
              && policy.chance(
                      state.step(), state.block(vehicle).policyArc(arc), state.cell(vehicle))
                  > 0;
        });
    force(state);
  }

  /** Calls switches off, and then makes any. */
  static void enforce(DispatchState state) {
    callOff(state);
    force(state);
  }

  private static void callOff(DispatchState state) {
    sweep(state, (vehicle, mode) -> mode == state.previous(vehicle));
  }

  private static void force(DispatchState state) {
    // Ending a charge is milder than beginning a discharge, and the other way round.
    sweep(
        state,
        (vehicle, mode) ->
            Math.abs(state.after(vehicle, mode) - state.soc(vehicle))
                <= Math.abs(state.after(vehicle, state.chosen(vehicle)) - state.soc(vehicle)));
    sweep(state, (vehicle, mode) -> true);
  }

  private static void sweep(DispatchState state, Moves moves) {
    sweep(state, moves, false);
    sweep(state, moves, true);
  }

  private static void sweep(DispatchState state, Moves moves, boolean faster) {
    double excess = state.excess();
    int present = state.present().length;
    for (int rank = 0; excess > 0 && rank < present; rank++) {
      int vehicle = state.byUrgency()[faster ? rank : present - 1 - rank];
      for (int mode : state.choices(vehicle)) {
        int chosen = state.chosen(vehicle);
        if (mode != chosen
            && moves.allow(vehicle, mode)
            && faster == (state.after(vehicle, mode) > state.after(vehicle, chosen))
            && state.addedExcess(vehicle, mode) < -PROGRESS) {
          state.move(vehicle, mode);
          excess = state.excess();
        }
      }
    }
  }
}
