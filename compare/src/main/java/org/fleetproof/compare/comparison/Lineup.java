package org.fleetproof.compare.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.check.SessionCertificate;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.Admission;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Ranked;
import org.fleetproof.solvers.internal.hosting.registry.Registry;

/**
 * Who runs in a comparison, in order, and who does not.
 *
 * @param isDefault whether they were chosen for the problem rather than named by the user
 */
public record Lineup(List<Solver> solvers, List<LeftOut> leftOut, boolean isDefault) {
  /** A solver that the default lineup does without, and why. */
  public record LeftOut(String solver, String reason) {}

  /** A solver that takes part on a problem's kind, and the most unknowns in the problem's class. */
  record Candidate(Solver solver, Ranked ranked, long most) {}

  /** Long enough for any solver on the grids it suits, and yet an end to one that hangs. */
  private static final double NAMED_SECONDS = 300;

  /** Only a guard: at the sizes of {@link Ranked}, a solver should end long before it. */
  private static final double FOLLOWER_SECONDS = 30;

  /** Lets the limits grow with the problem, and on a slow machine. */
  private static final double FOLLOWER_FACTOR = 5;

  public Lineup {
    solvers = List.copyOf(solvers);
    leftOut = List.copyOf(leftOut);
  }

  /** These solvers and no others. */
  public static Lineup of(List<Solver> solvers) {
    return new Lineup(solvers, List.of(), false);
  }

  /** Those of the available solvers that suit the problem's class and size, the fastest first. */
  public static Lineup suiting(Problem problem, List<Solver> available) {
    List<Solver> chosen = new ArrayList<>();
    List<LeftOut> leftOut = new ArrayList<>();
    List<Solver> others = new ArrayList<>(available);
    for (Candidate candidate : candidates(problem, available)) {
      Solver solver = candidate.solver();
      others.remove(solver);
      whyNot(candidate, problem)
          .ifPresentOrElse(
              reason -> leftOut.add(new LeftOut(solver.name(), reason)), () -> chosen.add(solver));
    }
    for (Solver solver : others) {
      boolean lacksFleet = !solver.readsMatrix() && !(problem instanceof FleetModel);
      String reason = lacksFleet ? "for fleet cases only" : "run only if named with --solvers";
      if (!lacksFleet && !solver.readsMatrix()) {
        reason = Admission.whyUnsupported(solver, problem).orElse(reason);
      }
      leftOut.add(new LeftOut(solver.name(), reason));
    }
    return new Lineup(chosen, leftOut, true);
  }

  /** Those that declare a place for the problem's kind, by rank. */
  static List<Candidate> candidates(Problem problem, List<Solver> available) {
    return available.stream()
        .flatMap(
            solver ->
                Registry.shared().ranked(solver.name()).stream()
                    .map(ranked -> new Candidate(solver, ranked, mostUnknowns(ranked, problem))))
        .filter(candidate -> candidate.most() > 0)
        .sorted(Comparator.comparingInt(candidate -> candidate.ranked().rank()))
        .toList();
  }

  private static long mostUnknowns(Ranked ranked, Problem problem) {
    if (SessionCertificate.of(problem).isPresent()) {
      return ranked.sessions();
    }
    boolean linear = problem.problemClass() == ProblemClass.LP;
    return problem instanceof FleetModel
        ? Math.max(ranked.fleets(), linear ? ranked.linearFleets() : 0)
        : Math.max(ranked.programs(), linear ? ranked.linearPrograms() : 0);
  }

  private static Optional<String> whyNot(Candidate candidate, Problem problem) {
    long most = candidate.most();
    if (most != Ranked.ANY && problem.unknowns() > most) {
      return Optional.of("slow beyond " + Text.count(most) + " unknowns in this class");
    }
    return candidate.solver().whyUnsupported(problem);
  }

  /** The next solver's settings, with the lineup's limits unless the user has limited its time. */
  Settings limited(Solver next, Problem problem, Settings given, List<Run> done) {
    if (Double.isFinite(given.timeLimitSeconds())) {
      return given;
    }
    // Until one is certified the comparison cannot pass, so cutting a solver short gains nothing.
    Optional<Run> leader =
        done.stream().filter(run -> run.check().verdict() == Verdict.CERTIFIED).findFirst();
    if (!isDefault || leader.isEmpty()) {
      return given.withTimeLimitSeconds(NAMED_SECONDS);
    }
    double seconds = Math.ceil(FOLLOWER_FACTOR * leader.get().solveSeconds());
    Settings timed = given.withTimeLimitSeconds(Math.max(FOLLOWER_SECONDS, seconds));
    double work = Registry.shared().ranked(next.name()).orElseThrow().work();
    return Double.isFinite(work) && given.maxIterations().isEmpty()
        ? timed.withMaxIterations(
            1000 * (long) Math.ceil(work / Math.max(1, problem.unknowns()) / 1000))
        : timed;
  }
}
