package org.fleetproof.compare.comparison;

import java.util.List;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.Run;

/** Why a problem has no solution. */
public final class Explanation {
  private Explanation() {}

  /** Sentences on the conflict if the run proves a fleet case infeasible; otherwise none. */
  public static List<String> of(Run run) {
    if (!run.check().proves(Status.INFEASIBLE) || !(run.problem() instanceof FleetModel)) {
      return List.of();
    }
    return run.check().findings().stream().map(Finding::message).toList();
  }
}
