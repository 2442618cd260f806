package org.fleetproof.solvers.paper;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Admission;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.LaggingMultipliers;
import org.fleetproof.solvers.internal.Ranked;
import org.fleetproof.solvers.internal.linalg.MemoryBudget;

/** {@code cp-paper}: the paper's algorithm, stopped by the certificate. */
// It seldom reaches 1e-6. This much work takes it past 1e-4 on the paper's first study.
@Ranked(rank = 50, fleets = 30_000, work = 3.5e7)
public final class PaperSolver implements Solver {
  /** Applies when neither an iteration limit nor a time limit is given. */
  private static final long DEFAULT_ITERATIONS = 200_000;

  /**
   * A check costs about as much as ten iterations. Checking after this many, or after a fiftieth of
   * those done if that is more, keeps both the checks and the overshoot to a few percent.
   */
  private static final long CHECK_INTERVAL = 100;

  /** The factor has 27 entries a state on the paper's grid and more on larger ones, at 12 bytes. */
  private static final double BYTES_PER_STATE = 1000;

  @Override
  public String name() {
    return "cp-paper";
  }

  @Override
  public String description() {
    return "The paper's Chambolle-Pock algorithm, with an exact projection on the dynamics";
  }

  @Override
  public Map<String, String> options() {
    return Map.of(
        "restarts",
        "1 for Halpern restarts, 0 for the plain iteration (default: 1 if no step is given and a"
            + " switching cost is not two constants)",
        "theta",
        "the extrapolation, from 0 to 1 (default 1)",
        "gamma",
        "the dual step, in the paper's units (default 0.99 / tau)",
        "tau",
        "the primal step, in the paper's units (default 0.99 / gamma; with neither given, it is"
            + " balanced as the run goes)");
  }

  @Override
  public boolean readsMatrix() {
    return false;
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.complementOf(
        EnumSet.of(Feature.DEMAND_CHARGE, Feature.EXPORT_PRICE, Feature.SESSIONS));
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return problem instanceof FleetModel model
        ? Admission.whyUnreadable(this, model)
            .or(
                () ->
                    new MemoryBudget(Runtime.getRuntime().maxMemory())
                        .whyTooSmall(
                            "its matrix and factor",
                            BYTES_PER_STATE
                                * model.chain().stages().stream()
                                    .mapToDouble(stage -> stage.block().states())
                                    .sum()))
        : Optional.of("it solves fleet models only, and this is a bare program");
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    FleetModel model = (FleetModel) problem;
    PaperSteps steps = new PaperSteps(context, model);
    try {
      return iterate(model, new PaperIteration(model, steps), context).withThreads(1);
    } catch (MemoryBudget.TooSmallException e) {
      return Answer.of(Status.UNSUPPORTED).withMessage(String.valueOf(e.getMessage()));
    }
  }

  private static Answer iterate(FleetModel model, PaperIteration iteration, SolveContext context) {
    Supplier<Answer> point = iteration::point;
    long limit = iterationLimit(context.settings());
    long nextCheck = CHECK_INTERVAL;
    long nextMark = CHECK_INTERVAL;
    long done = 0;
    while (context.proceed(done, point) && done < limit) {
      iteration.advance();
      done++;
      if (done == nextCheck) {
        nextCheck += Math.max(CHECK_INTERVAL, done / 50);
        Answer claim = iteration.point().withStatus(Status.OPTIMAL);
        if (LaggingMultipliers.certifies(model, context, claim)) {
          return claim.withIterations(done);
        }
      }
      if (done == nextMark) {
        nextMark *= 2;
        Answer claim = iteration.ray();
        if (context.certifies(claim)) {
          return claim.withIterations(done);
        }
        iteration.mark();
      }
    }
    Answer last = iteration.point().withIterations(done);
    return done < limit
        ? last
        : last.withMessage("it stopped at its default limit of " + limit + " iterations");
  }

  private static long iterationLimit(Settings settings) {
    boolean limited =
        settings.maxIterations().isPresent() || Double.isFinite(settings.timeLimitSeconds());
    return limited ? Long.MAX_VALUE : DEFAULT_ITERATIONS;
  }
}
