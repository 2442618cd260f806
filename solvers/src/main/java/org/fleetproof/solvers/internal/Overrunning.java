package org.fleetproof.solvers.internal;

import org.fleetproof.solvers.Solver;

/**
 * A solver that cannot ask the checker between its iterations, and so runs past its first certified
 * iterate. A fair timing must not charge it for that.
 */
public interface Overrunning {
  /**
   * A stand-in for timing one problem under one set of settings, on one thread. Its first solve
   * also searches for the first certified iterate, and later ones run straight to it. Every answer
   * has the time and the iterations of one run that stops there.
   */
  Solver stoppingWhenCertified();

  /** That stand-in; for any other solver, the solver itself. */
  static Solver forTiming(Solver solver) {
    return solver instanceof Overrunning overrunning ? overrunning.stoppingWhenCertified() : solver;
  }
}
