package org.fleetproof.solvers.library.schedule;

import java.util.Arrays;
import java.util.Optional;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.SessionBound;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.library.OrToolsLp;
import org.fleetproof.solvers.library.OrToolsMilp;

/** Schedules for sessions from other people's solvers, to compare ours with. */
public final class SessionReferences {
  /** The LP solver takes about a kilobyte outside the heap for each. */
  private static final long MOST_COLUMNS = 2_000_000;

  /** Stands for no time limit, where a worker would otherwise get the default one. */
  private static final double FOREVER_SECONDS = 1e8;

  /** A bill within this part of the solver's bound counts as optimal. */
  private static final double TOLERANCE = 1e-7;

  /** Tracking is met by tangents, of which each round adds some. */
  private static final int MOST_ROUNDS = 25;

  /**
   * What a solver found, and what it claims.
   *
   * @param schedule empty if it found none
   * @param status optimal, infeasible, or else limit
   * @param bound on the site's bill, as in {@code SessionProof}; it may be infinite. The LP's is
   *     proven from its prices, and the MILP's is a claim about the schedules that it ranges over
   */
  public record Reference(
      Optional<PowerSchedule> schedule,
      Status status,
      double bound,
      boolean timeLimitReached,
      double seconds) {}

  private SessionReferences() {}

  /**
   * The optimum of the convex problem, which knows neither minChargerKw nor switchCost. The time
   * may be infinite.
   *
   * @throws InputException if the case has too many sessions, or the solver cannot run here
   */
  public static Reference lp(FleetModel fleet, double limitSeconds) {
    SessionModel model = fleet.sessions().orElseThrow();
    if (model.demands().energies() > MOST_COLUMNS) {
      throw new InputException(
          "The sessions stay for %d intervals in all, but the LP takes at most %d. Leave out --method."
              .formatted(model.demands().energies(), MOST_COLUMNS));
    }
    Solver linear = OrToolsLp.load();
    ConicProgram program = fleet.program();
    Settings settings =
        Settings.defaults()
            .withProofSeconds(0)
            .withTolerance(TOLERANCE)
            .withTimeLimitSeconds(Math.min(FOREVER_SECONDS, limitSeconds));
    Run run = Run.of(model.tracks() ? Solvers.named("ortools") : linear, program, settings);
    Answer answer = run.answer();
    boolean late = answer.status() != Status.OPTIMAL && run.solveSeconds() >= limitSeconds;
    if (answer.status() == Status.INFEASIBLE) {
      return new Reference(
          Optional.empty(), Status.INFEASIBLE, Double.POSITIVE_INFINITY, false, run.solveSeconds());
    }
    Optional<double[]> energies = answer.x().map(x -> withinBounds(program, x));
    double penalty = energies.map(kwh -> Metering.of(model, kwh).derivedPenalty()).orElse(0.0);
    return new Reference(
        energies.map(kwh -> PowerSchedule.ofEnergies(model, kwh)),
        answer.status() == Status.OPTIMAL ? Status.OPTIMAL : Status.LIMIT,
        answer
            .y()
            .map(y -> new SessionBound(model, model.matrix().prices(y)).value() - penalty)
            .orElse(Double.NEGATIVE_INFINITY),
        late,
        run.solveSeconds());
  }

  private static double[] withinBounds(ConicProgram program, double[] x) {
    double[] kept = new double[x.length];
    Arrays.setAll(kept, column -> Math.max(0, Math.min(program.columnUpper(column), x[column])));
    return kept;
  }

  /**
   * The best of the schedules that {@link SessionMilp} ranges over, or the best that SCIP finds in
   * about so many seconds. If the case states no penalty, a first solve finds what can be
   * delivered.
   *
   * @throws InputException if the case is too large, or the solver cannot run here
   */
  public static Reference milp(SessionModel model, double limitSeconds) {
    OrToolsMilp solver = OrToolsMilp.load();
    long start = System.nanoTime();
    double mayLackKwh = Double.POSITIVE_INFINITY;
    Optional<PowerSchedule> best = Optional.empty();
    boolean finished = true;
    if (model.servesFirst()) {
      SessionModel service = model.serviceAt(model.site());
      SessionMilp.Round most =
          new SessionMilp(service, 0, mayLackKwh).next(solver, limitSeconds / 2);
      best = most.schedule();
      finished = most.finished();
      mayLackKwh = best.map(found -> Metering.of(model, found).lackingKwh()).orElse(mayLackKwh);
    }
    SessionModel billed =
        model.servesFirst() && best.isPresent() ? model.withPenaltyPerKwh(0) : model;
    SessionMilp milp = new SessionMilp(billed, model.log().switchCost(), mayLackKwh);
    double bound = Double.NEGATIVE_INFINITY;
    Status status = Status.LIMIT;
    for (int round = 0; round < (model.tracks() ? MOST_ROUNDS : 1); round++) {
      SessionMilp.Round next = milp.next(solver, limitSeconds - (System.nanoTime() - start) * 1e-9);
      bound = Math.max(bound, next.bound());
      finished &= next.finished();
      best = bill(model, next.schedule()) < bill(model, best) ? next.schedule() : best;
      double bill = bill(model, best);
      if (best.isEmpty()) {
        status = bound == Double.POSITIVE_INFINITY ? Status.INFEASIBLE : Status.LIMIT;
      } else if (finished
          && bill - bound <= TOLERANCE * Math.max(Math.abs(bill), 1e3 * model.moneyScale())) {
        status = Status.OPTIMAL;
      }
      if (status != Status.LIMIT || !next.finished()) {
        break;
      }
    }
    return new Reference(best, status, bound, !finished, (System.nanoTime() - start) * 1e-9);
  }

  private static double bill(SessionModel model, Optional<PowerSchedule> schedule) {
    return schedule.map(found -> Metering.of(model, found).bill()).orElse(Double.POSITIVE_INFINITY);
  }
}
