package org.fleetproof.solvers.cp;

import java.util.Optional;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.sweep.Proximal;
import org.fleetproof.solvers.internal.sweep.Response;
import org.fleetproof.solvers.internal.sweep.StoppingRule;
import org.fleetproof.solvers.internal.sweep.Sweep;

/**
 * One solve by {@link ChambollePockSolver}. With D the Bregman distance Σ x·(p − p_old)², u the
 * coupling rows' values and K the {@link RowMetric}:
 *
 * <pre>
 * p⁺ = argmin cost + λ·u + ρ·D                             (one sweep)
 * λ⁺ = argmin Σ g*(λ⁺) − (2u⁺ − u)·λ⁺ + ½·‖λ⁺ − λ‖²_K
 * </pre>
 */
final class Iteration {
  private static final long DEFAULT_LIMIT = 100_000;

  /** The line search acts this much before the bound that convergence needs. */
  private static final double CAUTION = 1.5;

  private final Sweep sweep;
  private final RowMetric metric;
  private final Balance balance;
  private final SolveContext context;
  private final StoppingRule rule;
  private final Restarts restarts = new Restarts();
  private final Response current;
  private final double[] change;
  private final double[] ahead;
  private final double[] next;
  private long iteration;

  Iteration(
      FleetModel model, Sweep sweep, RowMetric metric, Balance balance, SolveContext context) {

    this.sweep = sweep;
    this.metric = metric;
    this.balance = balance;
    this.context = context;
    rule = new StoppingRule(sweep, context);
    current = new Response(model);
    context.settings().warmStart().ifPresent(start -> current.startFrom(start, sweep));
    change = new double[model.rows().size()];
    ahead = new double[change.length];
    next = current.multipliers.clone();
  }

  Answer run() {
    Supplier<Answer> point = () -> rule.point(current).withIterations(iteration);
    setProximalWeight();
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
      if (restarts.isDue(iteration) || !metric.covers(current)) {
        restart();
      }
      stepPolicy();
      stepMultipliers();
    }
  }

  private void restart() {
    restarts.restart(iteration);
    balance.restart();
    setProximalWeight();
    metric.restart(current, balance.rho());
  }

  private void setProximalWeight() {
    sweep.setProximal(new Proximal(balance.rho(), 0));
  }

  private void stepPolicy() {
    System.arraycopy(current.rowValues, 0, change, 0, change.length);
    System.arraycopy(next, 0, current.multipliers, 0, next.length);
    sweep.recentre();
    current.sweep(sweep);
    for (int row = 0; row < change.length; row++) {
      change[row] = current.rowValues[row] - change[row];
      ahead[row] = current.rowValues[row] + change[row];
    }
  }

  private void stepMultipliers() {
    double squaredLength = metric.step(current.multipliers, ahead, next);
    double interaction = 0;
    for (int row = 0; row < change.length; row++) {
      interaction += (next[row] - current.multipliers[row]) * change[row];
    }
    double bregmanCost = current.proximalCost();
    if (bregmanCost > 1e-30 && CAUTION * Math.abs(interaction) > bregmanCost + squaredLength / 2) {
      metric.growFor(change, bregmanCost);
      squaredLength = metric.step(current.multipliers, ahead, next);
    }
    balance.record(bregmanCost, squaredLength / 2);
  }
}
