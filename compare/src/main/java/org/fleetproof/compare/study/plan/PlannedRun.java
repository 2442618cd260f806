package org.fleetproof.compare.study.plan;

import org.fleetproof.compare.study.store.Fingerprint;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.solvers.Settings;

/**
 * One solve of a study.
 *
 * @param moneyScale that of a fleet case; 0 for a program
 * @param cell numbers the combinations of problem, solver and tolerance from 0
 * @param repeat counts from 1
 * @param key a digest of everything that decides the result
 */
public record PlannedRun(
    Variant variant,
    Fingerprint model,
    double moneyScale,
    ProblemSize size,
    SolverSetup method,
    double tolerance,
    int cell,
    int repeat,
    String key) {

  public Settings settings() {
    return method.settings().withTolerance(tolerance);
  }

  /** Whether this is the repeat that is traced and simulated. */
  public boolean isFirst() {
    return repeat == 1;
  }

  /** Such as "peak-pricing, dual, 1e-6". */
  public String label() {
    return variant.label() + ", " + method.label() + ", " + Numbers.plain(tolerance);
  }
}
