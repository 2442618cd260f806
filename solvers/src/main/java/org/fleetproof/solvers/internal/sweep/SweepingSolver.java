package org.fleetproof.solvers.internal.sweep;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Admission;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.FloorTail;

/** What the back ends that sweep have in common: they take fleet models and need no matrix. */
public abstract class SweepingSolver implements Solver {
  private static final String THREADS = "threads";

  /** The suffix counts changes of method, so that a study does not reuse runs of an earlier one. */
  @Override
  public String version() {
    return Solver.super.version() + "+3";
  }

  @Override
  public Map<String, String> options() {
    return Map.of(
        THREADS, "the most threads to use (default: all cores); results do not depend on it");
  }

  @Override
  public final boolean readsMatrix() {
    return false;
  }

  @Override
  public final Set<Feature> features() {
    return EnumSet.complementOf(EnumSet.of(Feature.FLOW_COST));
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return problem instanceof FleetModel
        ? Admission.whyUnreadable(this, problem)
        : Optional.of("it sweeps a fleet model, and this is a bare program");
  }

  @Override
  public final Answer solve(Problem problem, SolveContext context) {
    int cores = Runtime.getRuntime().availableProcessors();
    double threads = context.option(THREADS, cores);
    if (threads < 1 || threads != Math.rint(threads)) {
      throw new InputException(
          "option threads is " + Numbers.plain(threads) + ". Give a whole number from 1.");
    }
    return solve((FleetModel) problem, context, (int) Math.min(cores, threads));
  }

  protected Answer solve(FleetModel model, SolveContext context, int threads) {
    Start start = Start.of(model, context, threads);
    return iterate(model, begin(start, context), start.rule(), context)
        .withThreads(start.curvature().threadsUsed());
  }

  protected abstract Method begin(Start start, SolveContext context);

  /** The limit on iterations where the settings give none. */
  protected abstract long iterationLimit();

  private Answer iterate(FleetModel model, Method method, StoppingRule rule, SolveContext context) {
    long[] done = {0};
    Supplier<Answer> best = () -> method.bestPoint().withIterations(done[0]);
    for (; ; done[0]++) {
      boolean proceed = context.proceed(done[0], iterationLimit(), best);
      Optional<Answer> proven = rule.proof(method.current());
      if (proven.isPresent()) {
        return proven.get().withIterations(done[0]);
      }
      if (!proceed) {
        return best.get();
      }
      if (!method.advance(done[0])) {
        return best.get().withMessage(whyStalled(model, context));
      }
    }
  }

  private static String whyStalled(FleetModel model, SolveContext context) {
    return FloorTail.defeats(model, context.tolerance())
        ? "it stalled on the tail that the grid leaves below the floor"
        : "rounding keeps it from getting any closer";
  }
}
