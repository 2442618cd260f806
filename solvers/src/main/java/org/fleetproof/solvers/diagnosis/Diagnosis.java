package org.fleetproof.solvers.diagnosis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Conflict;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Limit;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.cp.ChambollePockSolver;
import org.fleetproof.solvers.dual.DualSolver;

/** Explains an infeasible case: which limits conflict, and how far each would have to give way. */
public final class Diagnosis {
  /** The search ends when the least slack is known to this share of itself: three digits. */
  private static final double PRECISION = 3e-4;

  private static final double TOLERANCE = 1e-7;
  private static final int ITERATIONS_EACH = 400;

  private final FleetModel model;
  private final long deadlineNanos;

  /** Each limit found in a conflict, with the first such conflict. */
  private final Map<Limit, Conflict> involved = new LinkedHashMap<>();

  private Conflict sharpest;

  private Diagnosis(FleetModel model, Conflict conflict, double seconds) {
    this.model = model;
    sharpest = conflict;
    deadlineNanos = System.nanoTime() + (long) (Math.min(1e6, seconds) * 1e9);
  }

  /**
   * Sentences on the conflict that an answer proves; none if it proves none. Every figure in them
   * is a bound that the checker proved. If time runs out they are still true, but less sharp.
   */
  public static List<String> explain(FleetModel model, Answer answer, double seconds) {
    return Conflict.provenBy(model, answer)
        .map(conflict -> new Diagnosis(model, conflict, seconds).sentences())
        .orElse(List.of());
  }

  private List<String> sentences() {
    List<String> remedies = new ArrayList<>();
    note(sharpest);
    // The search for one limit can bring others to light.
    while (remedies.size() < involved.size()) {
      Map.Entry<Limit, Conflict> next = List.copyOf(involved.entrySet()).get(remedies.size());
      Limit limit = next.getKey();
      String remedy = remedy(limit, next.getValue());
      remedies.add(limit.kind() == CouplingRow.Kind.FLOOR ? 0 : remedies.size(), remedy);
    }
    remedies.add(0, sharpest.describe());
    return remedies;
  }

  /** Bisects between a slack that is proven too small and one that a policy gets by with. */
  private String remedy(Limit limit, Conflict known) {
    Run without = solve(limit, Double.POSITIVE_INFINITY);
    if (without.check().proves(Status.INFEASIBLE)) {
      return known.describeSlack(limit, Double.POSITIVE_INFINITY);
    }
    Conflict best = known;
    double tooSmall = known.leastSlack(limit);
    double enough = without.check().proves(Status.OPTIMAL) ? slackUsed(without, limit) : tooSmall;
    while (enough - tooSmall > PRECISION * enough + 10 * TOLERANCE) {
      double middle = (tooSmall + enough) / 2;
      Run trial = solve(limit, middle);
      Optional<Conflict> proof =
          trial.check().proves(Status.INFEASIBLE)
              ? Conflict.provenBy(model.feasibility(Map.of(limit, middle)), trial.answer())
              : Optional.empty();
      if (proof.isPresent() && proof.get().limits().contains(limit)) {
        best = proof.get();
        tooSmall = middle + best.leastSlack(limit);
      } else if (trial.check().proves(Status.OPTIMAL)) {
        enough = Math.min(middle, slackUsed(trial, limit));
      } else {
        break;
      }
    }
    note(best);
    return best.describeSlack(limit, tooSmall);
  }

  private void note(Conflict conflict) {
    conflict.limits().forEach(limit -> involved.putIfAbsent(limit, conflict));
    if (conflict.limits().size() > sharpest.limits().size()) {
      sharpest = conflict;
    }
  }

  private Run solve(Limit limit, double slack) {
    FleetModel loosened = model.feasibility(Map.of(limit, slack));
    Solver solver =
        new DualSolver().whyUnsupported(loosened).isEmpty()
            ? new DualSolver()
            : new ChambollePockSolver();
    Settings settings =
        Settings.defaults()
            .withTolerance(TOLERANCE)
            .withMaxIterations(ITERATIONS_EACH)
            .withTimeLimitSeconds(Math.max(1e-9, (deadlineNanos - System.nanoTime()) * 1e-9));
    return Run.of(solver, loosened, settings);
  }

  /** How far the run's policy goes past one limit of the model. */
  private double slackUsed(Run run, Limit limit) {
    Rollout rollout = Rollout.of(model, run.answer().policy().orElseThrow());
    double worst = 0;
    for (int index = 0; index < model.rows().size(); index++) {
      CouplingRow row = model.rows().get(index);
      if (row.limit(limit.upper()).equals(limit)) {
        double value = rollout.rowValue(index);
        worst =
            Math.max(
                worst, limit.upper() ? value - row.cost().upper() : row.cost().lower() - value);
      }
    }
    return worst;
  }
}
