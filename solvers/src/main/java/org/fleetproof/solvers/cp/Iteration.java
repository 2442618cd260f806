package org.fleetproof.solvers.cp;

import java.util.Arrays;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.solvers.internal.sweep.Method;
import org.fleetproof.solvers.internal.sweep.Proximal;
import org.fleetproof.solvers.internal.sweep.Response;
import org.fleetproof.solvers.internal.sweep.Start;
import org.fleetproof.solvers.internal.sweep.Sweep;

/**
 * One solve by {@link ChambollePockSolver}. With D the Bregman distance Σ x·(p − p_old)², u the
 * coupling rows' values, and ρ and K from the {@link Steps}:
 *
 * <pre>
 * λ⁺ = argmin Σ g*(λ⁺) − (2u − u_old)·λ⁺ + ½·‖λ⁺ − λ‖²_K
 * p⁺ = argmin cost + λ⁺·u⁺ + ρ·D                           (one sweep)
 * </pre>
 */
final class Iteration implements Method {
  /** The rounding error of a row's value. */
  static final double ROUNDING = 1e-15;

  private final Start start;
  private final Sweep sweep;
  private final Supplier<Steps> preferred;
  private final Safeguard safeguard;
  private final double[] change;
  private final double[] ahead;
  private final double[] bestMultipliers;
  private double bestError = Double.POSITIVE_INFINITY;
  private Steps steps;
  private Response current;
  private Response next;

  /** Takes the maker of the steps to use for as long as they make progress. */
  Iteration(Start start, Supplier<Steps> preferred) {
    this.start = start;
    this.preferred = preferred;
    sweep = start.sweep();
    current = start.response();
    next = new Response(start.model());
    change = new double[current.multipliers.length];
    ahead = new double[change.length];
    bestMultipliers = new double[change.length];
    steps = preferred.get();
    safeguard = new Safeguard(steps instanceof SafeSteps ? Safeguard.ENDLESS : Safeguard.PATIENCE);
    beginAtCentre();
    keepAsBest(start.rule().certificateError(current));
  }

  private void beginAtCentre() {
    sweep.setProximal(new Proximal(Balance.FIRST * start.costScale(), 0));
    current.sweep(sweep);
    Arrays.fill(change, 0);
  }

  @Override
  public Response current() {
    return current;
  }

  @Override
  public boolean advance(long iteration) {
    step();
    double error =
        current.violation() >= bestError
            ? current.violation()
            : start.rule().certificateError(current);
    if (error < bestError) {
      keepAsBest(error);
    }
    switch (safeguard.after(iteration, error)) {
      case FALL_BACK -> {
        steps = new SafeSteps(start);
        System.arraycopy(bestMultipliers, 0, current.multipliers, 0, change.length);
        sweep.centreOnKept();
        beginAtCentre();
      }
      case ADAPT_AGAIN -> steps = preferred.get();
      case CARRY_ON -> {}
    }
    return true;
  }

  private void step() {
    sweep.setProximal(new Proximal(steps.prepare(current), 0));
    sweep.recentre();
    for (int row = 0; row < change.length; row++) {
      ahead[row] = current.rowValues[row] + change[row];
    }
    do {
      steps.stepMultipliers(current, change, ahead, next.multipliers);
      next.sweep(sweep);
    } while (!steps.accepts(current, next));
    for (int row = 0; row < change.length; row++) {
      change[row] = next.rowValues[row] - current.rowValues[row];
    }
    Response former = current;
    current = next;
    next = former;
  }

  private void keepAsBest(double error) {
    bestError = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    System.arraycopy(current.multipliers, 0, bestMultipliers, 0, change.length);
    sweep.keep();
  }

  @Override
  public Answer bestPoint() {
    return Answer.of(Status.LIMIT).withPolicy(sweep.keptPolicy()).withMultipliers(bestMultipliers);
  }
}
