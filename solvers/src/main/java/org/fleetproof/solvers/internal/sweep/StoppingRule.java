package org.fleetproof.solvers.internal.sweep;

import java.util.Map;
import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.solvers.SolveContext;

/**
 * Stops on the certificate. The sweep's own figures say when it is worth asking the checker, and
 * nothing is claimed until the checker agrees.
 */
public final class StoppingRule {
  /** Aiming inside the tolerance leaves room for a better bound found elsewhere. */
  private static final double MARGIN = 0.5;

  private final Sweep sweep;
  private final SolveContext context;
  private final Response limitsOnly;
  private double testedSize;

  public StoppingRule(Sweep sweep, SolveContext context) {
    this.sweep = sweep;
    this.context = context;
    limitsOnly = new Response(sweep.model.feasibility(Map.of()));
  }

  /** Whether an error is small enough to stop at. */
  public boolean accepts(double error) {
    return error <= MARGIN * context.tolerance();
  }

  /** The certified optimum or proof of infeasibility, if the sweep's last response gives one. */
  public Optional<Answer> proof(Response last) {
    Optional<Answer> optimum = optimum(last);
    return optimum.isPresent() ? optimum : infeasibility(last);
  }

  private Optional<Answer> optimum(Response last) {
    if (!accepts(last.error()) || (last.proximalCost() > 0 && !accepts(0.6 * relativeGap(last)))) {
      return Optional.empty();
    }
    return Optional.of(point(last).withStatus(Status.OPTIMAL)).filter(context::certifies);
  }

  /** The gap of the problem itself, which takes a backward pass with no proximal term. */
  private double relativeGap(Response last) {
    double objective = last.objective();
    double bound = sweep.leastValue(last.multipliers) - last.conjugates(last.multipliers);
    return Math.abs(objective - bound) / Math.max(1, Math.abs(objective));
  }

  /**
   * The certified proof of infeasibility, if the multipliers are one. With no feasible point they
   * run off along such a proof, so they are tried each time that they have doubled.
   */
  private Optional<Answer> infeasibility(Response last) {
    if (last.violation() == 0 || last.largestMultiplier() <= 2 * testedSize) {
      return Optional.empty();
    }
    testedSize = last.largestMultiplier();
    double[] ray = limitsOnly.multipliers;
    for (int row = 0; row < ray.length; row++) {
      ray[row] = sweep.model.rows().get(row).cost().ofLimits(last.multipliers[row]);
    }
    if (sweep.leastPrice(ray) - limitsOnly.conjugates(ray)
        <= 1e-13 * limitsOnly.largestMultiplier()) {
      return Optional.empty();
    }
    return Optional.of(Answer.of(Status.INFEASIBLE).withMultipliers(ray))
        .filter(context::certifies);
  }

  /** The sweep's last response, with no claim. */
  public Answer point(Response last) {
    return Answer.of(Status.LIMIT)
        .withPolicy(sweep.policy())
        .withMultipliers(last.multipliers)
        .withObjective(last.objective());
  }
}
