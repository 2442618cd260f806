package org.fleetproof.solvers.dual;

import org.fleetproof.model.check.Answer;
import org.fleetproof.solvers.internal.sweep.Method;
import org.fleetproof.solvers.internal.sweep.Response;
import org.fleetproof.solvers.internal.sweep.Start;
import org.fleetproof.solvers.internal.sweep.StoppingRule;
import org.fleetproof.solvers.internal.sweep.Sweep;

/** One solve by {@link DualSolver}: Newton steps on the bound, in stages of falling smoothing. */
final class Ascent implements Method {
  private final Sweep sweep;
  private final StoppingRule rule;
  private final Smoothing smoothing;
  private final NewtonStep newton;
  private final Stall stall = new Stall();
  private Response current;
  private Response spare;

  Ascent(Start start) {
    sweep = start.sweep();
    rule = start.rule();
    current = start.response();
    spare = new Response(start.model());
    smoothing =
        new Smoothing(sweep, start.model().chain(), start.costScale(), start.isWarm() ? 1e-3 : 0.1);
    newton = new NewtonStep(start);
    current.sweep(sweep);
  }

  @Override
  public Response current() {
    return current;
  }

  @Override
  public boolean advance(long iteration) {
    if (stall.hasStalled(iteration, current)) {
      return false;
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
    return true;
  }

  /** The last point, since the bound only rises within a stage. */
  @Override
  public Answer bestPoint() {
    return rule.point(current);
  }
}
