package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.Couplings;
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
  private final Couplings limitsOnly;
  private double testedSize;
  private double margin = MARGIN;

  public StoppingRule(Sweep sweep, SolveContext context) {
    this.sweep = sweep;
    this.context = context;
    limitsOnly = sweep.model.chain().couplings().limits(Map.of());
  }

  /** Whether an error is small enough to stop at. */
  public boolean accepts(double error) {
    return error <= margin * context.tolerance();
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
    Answer claim = point(last).withStatus(Status.OPTIMAL).withObjective(last.objective());
    if (context.certifies(claim)) {
      return Optional.of(claim);
    }
    // The checker can be stricter than the sweep, as when most of the objective is a derived
    // penalty.
    margin *= MARGIN;
    return Optional.empty();
  }

  /** What the checker would find: the worse of the violation and the gap. */
  public double certificateError(Response last) {
    return Math.max(last.violation(), relativeGap(last));
  }

  /** The part of the relative gap that the proximal term causes. */
  public double bias(Response last) {

    return last.relative(last.dualValue() - last.proximalCost() - lowerBound(last));
  }

  /** The gap of the problem itself, which takes a backward pass with no proximal term. */
  private double relativeGap(Response last) {
    return last.relative(last.objective() + last.unpaid() - lowerBound(last));
  }

  private double lowerBound(Response last) {
    Couplings couplings = sweep.model.chain().couplings();
    if (couplings.softLimits().isEmpty()) {
      return sweep.leastValue(last.multipliers) - last.conjugate();
    }
    double[] capped = couplings.admissible(last.multipliers);
    return sweep.leastValue(capped) - couplings.conjugate(capped);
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
    double[] ray = new double[limitsOnly.size()];
    for (int row = 0; row < ray.length; row++) {
      ray[row] = limitsOnly.cost(row).ofLimits(last.multipliers[row]);
    }
    if (sweep.leastPrice(ray) - limitsOnly.conjugate(ray)
        <= 1e-13 * Arrays.stream(ray).map(Math::abs).max().orElse(0)) {
      return Optional.empty();
    }
    return Optional.of(Answer.of(Status.INFEASIBLE).withMultipliers(ray))
        .filter(context::certifies);
  }

  /** The sweep's last response. It claims no objective, which huge multipliers would blur. */
  public Answer point(Response last) {
    return Answer.of(Status.LIMIT).withPolicy(sweep.policy()).withMultipliers(last.multipliers);
  }
}
