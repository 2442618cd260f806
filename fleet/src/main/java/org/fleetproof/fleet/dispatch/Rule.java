package org.fleetproof.fleet.dispatch;

/** One dispatch's decisions, a step at a time. */
public interface Rule {
  /** Moves vehicles for the present step. Those left alone stay in their modes. */
  void decide(DispatchState state);
}
