package org.fleetproof.solvers.internal.hosting.worker;

import java.io.Serializable;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.scenario.Scenario;

/** A problem on its way to a child JVM: a fleet as its scenario, anything else as its matrix. */
record ProblemCopy(Serializable content, int refine) implements Serializable {
  /**
   * Whether the child would get the same problem. It cannot get a user's own cost, nor a model that
   * was changed after it was built from its scenario.
   */
  static boolean isFaithful(Problem problem) {
    return !(problem instanceof FleetModel model)
        || (model.hasCosts() && model.problemClass() != ProblemClass.CONVEX);
  }

  static ProblemCopy of(Problem problem) {
    return problem instanceof FleetModel model && isFaithful(model)
        ? new ProblemCopy(model.scenario(), model.refine())
        : new ProblemCopy(problem.program(), 1);
  }

  Problem problem() {
    return content instanceof Scenario scenario
        ? FleetModel.of(scenario, refine)
        : (ConicProgram) content;
  }
}
