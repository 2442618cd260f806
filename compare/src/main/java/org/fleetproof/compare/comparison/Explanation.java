package org.fleetproof.compare.comparison;

import java.util.List;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.diagnosis.Diagnosis;

/** Why a problem has no solution. */
public final class Explanation {
  /** How long the search for the least slack may take. */
  private static final double SECONDS = 10;

  private Explanation() {}

  /** Sentences on the conflict if the run proves a fleet case infeasible; otherwise none. */
  public static List<String> of(Run run) {
    if (!run.check().proves(Status.INFEASIBLE) || !(run.problem() instanceof FleetModel model)) {
      return List.of();
    }
    List<String> sentences = Diagnosis.explain(model, run.answer(), SECONDS);
    // The proof may have come from another run's multipliers.
    return sentences.isEmpty()
        ? run.check().findings().stream().map(Finding::message).toList()
        : sentences;
  }
}
