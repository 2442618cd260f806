package org.fleetproof.compare.comparison;

import java.util.List;
import java.util.Optional;
import org.fleetproof.compare.trace.TracePoint;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.solvers.Run;

/**
 * One solver's part in a comparison.
 *
 * @param run checked with the others' answers as evidence
 * @param trace its convergence; empty unless that was asked for
 * @param outcome its policy on the test fleet, if it has a policy
 */
public record ComparedRun(Run run, List<TracePoint> trace, Optional<Outcome> outcome) {
  public String solver() {
    return run.solver();
  }

  public Verdict verdict() {
    return run.check().verdict();
  }
}
