package org.fleetproof.solvers.dual;

import java.util.Optional;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.sweep.Response;
import org.fleetproof.solvers.internal.sweep.StoppingRule;
import org.fleetproof.solvers.internal.sweep.Sweep;
import org.fleetproof.solvers.internal.sweep.SweepingSolver;

/** One solve by {@link DualSolver}. */
final class Ascent {
  /** So many iterations that better neither the error nor the bound mean that rounding has won. */
  private static final int PATIENCE = 100;

  private final SolveContext context;
  private final Sweep sweep;
  private final StoppingRule rule;
  private final Smoothing smoothing;
  private final NewtonStep newton;
  private Response current;
  private Response spare;
  private long iteration;
  private double leastError = Double.POSITIVE_INFINITY;
  private double highestValue = Double.NEGATIVE_INFINITY;
  private long lastProgress;

  Ascent(FleetModel model, SolveContext context, int threads) {
    this.context = context;
    sweep = new Sweep(model);
    rule = new StoppingRule(sweep, context);
    current = new Response(model);
    spare = new Response(model);
    boolean warm =
        context.settings().warmStart().map(start -> current.startFrom(start, sweep)).orElse(false);
    double costScale = SweepingSolver.costScale(model);
    smoothing = new Smoothing(sweep, model.arcs(), costScale, warm ? 1e-3 : 0.1);
    newton = new NewtonStep(model, sweep, costScale, threads);
  }

  Answer run() {
    Supplier<Answer> point = () -> rule.point(current).withIterations(iteration);
    current.sweep(sweep);
    for (; ; iteration++) {
      boolean proceed = context.proceed(iteration, point);
      Optional<Answer> proven = rule.proof(current);
      if (proven.isPresent()) {
        return proven.get().withIterations(iteration);
      }
      if (!proceed) {
        return point.get();
      }
      if (hasStalled()) {
        return point.get().withMessage("rounding keeps it from getting any closer");
      }
      if (smoothing.isStageDone(current, rule)) {
        smoothing.nextStage();
        current.sweep(sweep);
      } else {
        newton.take(current, spare);
        Response former = current;
        current = spare;
        spare = former;
      }
    }
  }

  private boolean hasStalled() {
    double error = current.error();
    double value = current.dualValue();
    // Each stage has its own dual function, so a fall starts the record anew.
    if (error < 0.5 * leastError
        || Math.abs(value - highestValue)
            > 1e-12 * (Math.abs(value) + current.largestMultiplier())) {
      lastProgress = iteration;
      leastError = Math.min(leastError, error);
      highestValue = value;
    }
    return iteration - lastProgress > PATIENCE
        || iteration >= context.settings().maxIterations().orElse(5000) + 1;
  }
}
