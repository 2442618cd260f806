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
  private static final long DEFAULT_LIMIT = 5000;

  private final SolveContext context;
  private final Sweep sweep;
  private final StoppingRule rule;
  private final Smoothing smoothing;
  private final NewtonStep newton;
  private final Stall stall = new Stall();
  private Response current;
  private Response spare;
  private long iteration;

  Ascent(FleetModel model, SolveContext context, int threads) {
    this.context = context;
    sweep = new Sweep(model);
    rule = new StoppingRule(sweep, context);
    current = new Response(model);
    spare = new Response(model);
    boolean warm =
        context.settings().warmStart().map(start -> current.startFrom(start, sweep)).orElse(false);
    double costScale = SweepingSolver.costScale(model);
    smoothing = new Smoothing(sweep, model.chain(), costScale, warm ? 1e-3 : 0.1);
    newton = new NewtonStep(model, sweep, costScale, threads);
  }

  Answer run() {
    Supplier<Answer> point = () -> rule.point(current).withIterations(iteration);
    current.sweep(sweep);
    for (; ; iteration++) {
      boolean proceed = context.proceed(iteration, DEFAULT_LIMIT, point);
      Optional<Answer> proven = rule.proof(current);
      if (proven.isPresent()) {
        return proven.get().withIterations(iteration);
      }
      if (!proceed) {
        return point.get();
      }
      if (stall.hasStalled(iteration, current)) {
        return point.get().withMessage("rounding keeps it from getting any closer");
      }
      if (smoothing.isStageDone(current, rule)) {
        smoothing.nextStage();
        newton.forget();
        current.sweep(sweep);
      } else {
        newton.take(current, spare);
        Response former = current;
        current = spare;
        spare = former;
      }
    }
  }
}
